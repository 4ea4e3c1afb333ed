// A session's history, and what it tells of its changes.
#include "viewer/work/session.hpp"

#include <fmt/core.h>

#include "host/edit/choice.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {

Editor& Session::editor() {
  if (editor_) return *editor_;
  if (problem_.cells() > max_edited_cells) {
    throw InputError(fmt::format("a map of more than {} cells can be viewed and exported, but not edited",
                                 max_edited_cells));
  }
  const std::vector<Tile> tiles = remake_ ? remake_() : std::vector<Tile>();
  Editor editor(problem_, options_);
  blank_ = editor.snapshot();
  for (const Cell& cell : problem_.is_masked() ? cells_of(whole()) : std::vector<Cell>())
    excluded_cells_ += editor.candidates(cell).empty();
  if (!tiles.empty()) editor.restore(with_decisions(*blank_, tiles));
  remake_ = {};
  return editor_.emplace(std::move(editor));
}

Region Session::whole() const {
  const Grid& grid = problem_.grid();
  return {0, 0, grid.width, grid.height, 0, grid.depth};
}

bool Session::is_complete() const {
  if (!editor_) return static_cast<bool>(remake_);
  return std::count(editor_->tiles().begin(), editor_->tiles().end(), no_tile) == excluded_cells_;
}

void Session::configure(SolverOptions options, const std::optional<std::vector<Weight>>& weights) {
  options_ = std::move(options);
  if (editor_) editor_->set_options(options_);
  weights_.reset();
  if (weights) weights_ = weights->empty() ? std::vector<double>() : model_.weights(*weights);
}

void Session::note_change(const Region& region) {
  const Region& old = changed_.value_or(region);
  const glm::ivec3 first =
      glm::min(glm::ivec3(old.x, old.y, old.z), glm::ivec3(region.x, region.y, region.z));
  const glm::ivec3 size =
      glm::max(glm::ivec3(old.x + old.width, old.y + old.height, old.z + old.depth),
               glm::ivec3(region.x + region.width, region.y + region.height, region.z + region.depth)) -
      first;
  changed_ = Region{first.x, first.y, size.x, size.y, first.z, size.z};
}

bool Session::take(const Edit& edit) {
  if (!edit.done) {
    update_.refusal = edit.reason;
    update_.trouble = edit.trouble;
  } else if (edit.changed.width > 0) {
    ++open_edits_;
    note_change(edit.changed);
  }
  return edit.done;
}

void Session::undo() {
  if (past_.size() == 1) return;
  future_.push_back(past_.back());
  past_.pop_back();
  for (int edit = 0; edit < future_.back().edits; ++edit) note_change(editor().undo().changed);
}

void Session::redo() {
  if (future_.empty()) return;
  past_.push_back(future_.back());
  future_.pop_back();
  for (int edit = 0; edit < past_.back().edits; ++edit) note_change(editor().redo().changed);
}

void Session::add_to_patch(const Cell& cell, Patch& patch) const {
  const Grid& grid = problem_.grid();
  const auto number = static_cast<std::uint32_t>((cell.z * grid.height + cell.y) * grid.width + cell.x);
  const Editor& editor = editor_.value();
  if (const Tile tile = editor.tiles()[number]; tile != no_tile) {
    patch.decide(number, tile);
  } else {
    patch.set(number, {editor.candidates(cell), editor.brush_at(cell)});
  }
}

Patch Session::patch_of(const Region& region, Decisions decided) const {
  const Grid& grid = problem_.grid();
  const std::span<const Tile> tiles = editor_.value().tiles();
  Patch patch;
  for (int z = region.z; z < region.z + region.depth; ++z) {
    for (int y = region.y; y < region.y + region.height; ++y) {
      for (int x = region.x; x < region.x + region.width; ++x) {
        if (decided == Decisions::kept || tiles[(z * grid.height + y) * grid.width + x] == no_tile)
          add_to_patch({x, y, z}, patch);
      }
    }
  }
  return patch;
}

Update Session::take_changes() {
  // More would hold up the interface's thread.
  constexpr std::int64_t most_patched_cells = 1 << 16;
  const std::optional<Region> changed = std::exchange(changed_, {});
  if (editor_ &&
      (!has_mosaic_ ||
       (changed && std::int64_t{changed->width} * changed->height * changed->depth > most_patched_cells))) {
    update_.mosaic = std::make_shared<Mosaic>(model_, problem_.grid(),
                                              std::vector(editor_->tiles().begin(), editor_->tiles().end()));
    update_.mosaic->apply(patch_of(whole(), Decisions::dropped));
  } else if (changed) {
    update_.patch = patch_of(*changed, Decisions::kept);
  }
  if (update_.mosaic) {
    update_.mosaic->catch_up();
    has_mosaic_ = true;
  }
  update_.can_undo = past_.size() > 1;
  update_.can_redo = !future_.empty();
  update_.is_complete = is_complete();
  update_.is_dirty = is_dirty();
  return std::exchange(update_, {});
}

Update Session::take_update() {
  const bool is_work = std::exchange(is_open_step_work_, false);
  if (open_edits_ > 0) {
    past_.push_back({std::exchange(open_edits_, 0), is_work || has_work() ? ++last_revision_ : 0});
    future_.clear();
  }
  return take_changes();
}

void Session::save_sketch(const std::filesystem::path& file) {
  snapshot().save(file);
  if (!has_work()) past_.back().revision = ++last_revision_;
  saved_revision_ = revision();
}

}  // namespace warpweave::viewer
