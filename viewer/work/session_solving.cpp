// A session's whole maps.
#include "host/edit/choice.hpp"
#include "viewer/work/notice.hpp"
#include "viewer/work/session.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {

std::vector<Tile> Session::solved(const Problem& problem, std::uint64_t seed, Statistics* statistics) const {
  Solver solver(problem, options_);
  Map map = solver.solve(seed);
  if (map.outcome != Outcome::solved) throw NoResult(map.outcome, map.reason);
  if (statistics) *statistics = solver.statistics();
  return std::move(map.tiles);
}

Prospect Session::prospect(Decisions decisions) {
  if (!editor_ && !weights_) return {problem_, {}};
  Sketch sketch = snapshot();
  if (decisions == Decisions::dropped) sketch = with_decisions(sketch, {});
  if (weights_) sketch = with_weights(sketch, *weights_);
  Prospect prospect{problem_, sketch};
  sketch.apply_to(prospect.problem);
  return prospect;
}

void Session::adopt(const Prospect& prospect, std::uint64_t seed) {
  // Up to here an editor costs less time than a frame or two.
  constexpr std::int64_t most_cells_with_history = std::int64_t{256} * 256;
  Statistics statistics;
  std::vector<Tile> tiles = solved(prospect.problem, seed, &statistics);
  update_.statistics = statistics;
  if (editor_ || problem_.cells() <= most_cells_with_history) {
    Editor& editor = this->editor();
    take(editor.restore(with_decisions(prospect.sketch ? *prospect.sketch : blank_.value(), tiles)));
    return;
  }
  remake_ = [this, seed, heuristic = options_.heuristic, effort = options_.effort] {
    Session earlier(model_, problem_);
    earlier.options_ = options_;
    earlier.options_.heuristic = heuristic;
    earlier.options_.effort = effort;
    return earlier.solved(problem_, seed);
  };
  if (problem_.cells() <= max_edited_cells) remake_ = [tiles] { return tiles; };
  update_.mosaic = std::make_shared<Mosaic>(model_, problem_.grid(), std::move(tiles));
}

formats::Image Session::thumbnail_of(const Prospect& prospect, std::uint64_t seed, int side,
                                     Color background) const {
  return Mosaic(model_, problem_.grid(), solved(prospect.problem, seed)).thumbnail(side, background);
}

void Session::export_map(const std::filesystem::path& file) {
  Map map;
  if (editor_) {
    map = editor_->map();
  } else if (remake_) {
    map.outcome = Outcome::solved;
    map.tiles = remake_();
  }
  if (map.outcome != Outcome::solved)
    throw InputError(file.string() + ": only a finished map can be exported" + (editor_ ? ", and " : "") +
                     map.reason);
  model_.save(problem_, map, file);
}

/// Turns what a watched solver does into updates.
class Session::Relay : public Watcher {
 public:
  Relay(Session& session, Pace& pace, const std::function<void(Update)>& show)
      : session_(session), pace_(pace), show_(show) {
    forget();
  }

  std::span<const Tile> decided() const { return decided_; }

  int next_decisions() override { return pace_.take(*session_.options_.cancel); }

  void on_sweep() override {
    forget();
    patch_ = session_.patch_of(session_.whole(), Decisions::kept);
  }

  void on_cell(kernels::i64 cell, std::span<const Tile> candidates) override {
    const Grid& grid = session_.problem_.grid();
    const auto number = static_cast<int>(cell);
    // The solver has one more tile, for the cells that a mask leaves out.
    if (candidates.empty() || candidates.back() >= session_.problem_.rules().tiles()) {
      decided_[cell] = session_.editor().tiles()[cell];
      const int row = number / grid.width;
      session_.add_to_patch({number % grid.width, row % grid.height, row / grid.height}, patch_);
      return;
    }
    decided_[cell] = candidates.size() == 1 ? candidates.front() : no_tile;
    patch_.set(number, {{candidates.begin(), candidates.end()}});
  }

  void on_windows(std::span<const WatchedWindow> windows) override {
    Update update = session_.take_changes();
    update.patch = std::exchange(patch_, {});
    update.windows.assign(windows.begin(), windows.end());
    show_(std::move(update));
  }

 private:
  void forget() { decided_.assign(session_.editor().tiles().begin(), session_.editor().tiles().end()); }

  Session& session_;
  Pace& pace_;
  const std::function<void(Update)>& show_;
  std::vector<Tile> decided_;
  Patch patch_;
};

void Session::watch(std::uint64_t seed, Pace& pace, const std::function<void(Update)>& show) {
  editor();
  const Prospect start = prospect(is_complete() ? Decisions::dropped : Decisions::kept);
  take(editor().restore(start.sketch.value()));
  show(take_changes());
  note_change(whole());
  const std::optional<Region> all = std::exchange(changed_, {});

  Relay relay(*this, pace, show);
  const Map map = solve_watched(start.problem, options_, seed, relay);
  changed_ = all;
  // Half a window's decisions need not hold together with the rest. They are then dropped.
  const Edit edit = editor().restore(
      with_decisions(*start.sketch, map.outcome == Outcome::solved ? map.tiles : relay.decided()));
  if (edit.done) take(edit);
  if (map.outcome != Outcome::solved && map.outcome != Outcome::stopped)
    throw NoResult(map.outcome, map.reason);
}

}  // namespace warpweave::viewer
