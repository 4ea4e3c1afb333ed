#include "host/solve/watch.hpp"

#include <algorithm>

#include "kernels/common/keys.hpp"

namespace warpweave {

kernels::i64 Rehearsal::cell_of(const kernels::Window& window, int cell) const {
  return instance_.layout.index(instance_.layout.wrapped(window.origin + window.shape->positions[cell]));
}

std::vector<Tile> Rehearsal::tiles_of(const Act& act, int cell) const {
  std::vector<Tile> tiles;
  kernels::for_each_tile(&act.domains[std::size_t{1} * cell * instance_.words], instance_.words,
                         [&](int tile) { tiles.push_back(tile); });
  return tiles;
}

void Rehearsal::advance(kernels::Workspace& workspace, Act& act, WatchedWindow& shown,
                        const kernels::StopSignal& stop) {
  std::vector<kernels::u64> before = std::move(act.domains);
  act.domains = {};
  const kernels::WindowResult result = workspace.solve_for_domains(act.window, act.domains, stop);
  shown.has_failed = result.status != kernels::WindowStatus::solved;
  shown.restarts = static_cast<int>(act.window.first_attempt + result.attempts) - !shown.has_failed;
  act.is_over = true;
  if (shown.has_failed) return;
  before.resize(act.domains.size());
  for (int cell = 0; cell < act.window.shape->cells; ++cell) {
    const std::vector<Tile> tiles = tiles_of(act, cell);
    act.is_over = act.is_over && tiles.size() == 1;
    const auto first = std::ptrdiff_t{cell} * instance_.words;
    if (!std::equal(&before[first], &before[first] + instance_.words, &act.domains[first]))
      watcher_.on_cell(cell_of(act.window, cell), tiles);
  }
}

/// A margin is dropped, and a window that has failed leaves the map as it was.
void Rehearsal::close(const Act& act, bool has_failed) {
  for (int cell = 0; cell < act.window.shape->cells; ++cell) {
    const kernels::i64 number = cell_of(act.window, cell);
    Tile& tile = written_[number];
    if (!has_failed && (tile != no_tile || act.window.in_core(act.window.shape->positions[cell]))) {
      tile = tiles_of(act, cell).front();
    } else {
      watcher_.on_cell(number, {&tile, tile == no_tile ? 0U : 1U});
    }
  }
}

void Rehearsal::show_round(kernels::Workspace& workspace, std::span<const kernels::Window> windows,
                           const kernels::StopSignal& stop) {
  if (written_.empty() || windows.front().sweep != sweep_) {
    if (!written_.empty()) watcher_.on_sweep();
    sweep_ = windows.front().sweep;
    written_.assign(instance_.layout.cells(), no_tile);
  }
  std::vector<Act> acts;
  std::vector<WatchedWindow> shown;
  for (const kernels::Window& window : windows) {
    const kernels::Point& extent = window.shape->extent;
    acts.push_back({window, {}});
    shown.push_back({{window.origin.x, window.origin.y, extent.x, extent.y, window.origin.z, extent.z}});
  }
  kernels::u64 decisions = 0;
  while (!std::all_of(acts.begin(), acts.end(), [](const Act& act) { return act.is_over; })) {
    decisions += watcher_.next_decisions();
    for (std::size_t i = 0; i < acts.size(); ++i) {
      acts[i].window.decision_limit = std::min<kernels::u64>(decisions, kernels::no_decision_limit);
      if (!acts[i].is_over) advance(workspace, acts[i], shown[i], stop);
    }
    if (stop.raised()) return;
    watcher_.on_windows(shown);
  }
  for (std::size_t i = 0; i < acts.size(); ++i) close(acts[i], shown[i].has_failed);
}

}  // namespace warpweave
