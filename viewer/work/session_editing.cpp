// A session's edits.
#include <set>

#include "host/edit/choice.hpp"
#include "viewer/work/session.hpp"

namespace warpweave::viewer {

bool Session::paint(std::span<const Cell> cells, const std::string& brush, Overwrite overwrite) {
  is_open_step_work_ = true;
  const Brush tiles = model_.brush(brush);
  const Edit edit = editor().paint(cells, tiles, overwrite);
  if (edit.done || overwrite != Overwrite::destructive) return take(edit);
  // A wide brush is bound to touch the border, which it then passes over.
  std::set<std::array<int, 3>> at_fault;
  for (const Cell& cell : edit.trouble) at_fault.insert({cell.x, cell.y, cell.z});
  std::vector<Cell> rest(cells.begin(), cells.end());
  std::erase_if(rest, [&](const Cell& cell) { return at_fault.contains({cell.x, cell.y, cell.z}); });
  return take(rest.empty() || rest.size() == cells.size() ? edit : editor().paint(rest, tiles, overwrite));
}

void Session::weigh_undecided() {
  if (!weights_) return;
  const std::span<const Tile> tiles = editor().tiles();
  const Grid& grid = problem_.grid();
  std::vector<Cell> cells;
  for (int cell = 0; cell < std::ssize(tiles); ++cell) {
    if (tiles[cell] == no_tile)
      cells.push_back({cell % grid.width, cell / grid.width % grid.height, cell / grid.width / grid.height});
  }
  take(editor().set_weights(cells, *weights_));
}

bool Session::fill(std::uint64_t seed) {
  weigh_undecided();
  return take(editor().fill(seed));
}

bool Session::step(std::uint64_t seed, int decisions) {
  weigh_undecided();
  return take(editor().step(seed, decisions));
}

std::vector<Cell> Session::select(const std::string& path) { return editor().select(model_.brush(path)); }

bool Session::regenerate(const std::string& path, std::uint64_t seed) {
  const std::vector<Cell> cells = select(path);
  if (cells.empty()) {
    update_.refusal = "no cell of this map is " + path;
    return false;
  }
  const bool was_complete = is_complete();
  return paint(cells, path, Overwrite::refuse) && (!was_complete || fill(seed));
}

bool Session::restore(const Sketch& sketch, Decisions decisions) {
  is_open_step_work_ = true;
  const Sketch fitted = resized(sketch, problem_.grid());
  return take(editor().restore(decisions == Decisions::kept ? fitted : with_decisions(fitted, {})));
}

void Session::clear() {
  editor();
  take(editor().restore(blank_.value()));
}

bool Session::begin_with(const Sketch& sketch, Decisions decisions, bool is_saved) {
  if (!restore(sketch, decisions)) return false;
  update_.refusal.clear();
  update_.trouble.clear();
  open_edits_ = 0;
  is_open_step_work_ = false;
  past_ = {{0, ++last_revision_}};
  if (is_saved) saved_revision_ = revision();
  return true;
}

}  // namespace warpweave::viewer
