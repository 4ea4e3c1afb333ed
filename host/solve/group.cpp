#include "host/solve/group.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "host/control/explanation.hpp"

namespace warpweave {

using kernels::i64;
using kernels::u32;

std::uint64_t digest_of(std::span<const Tile> tiles) { return XXH3_64bits(tiles.data(), tiles.size_bytes()); }

GroupSolver::GroupSolver(const Problem::Data& problem, std::unique_ptr<kernels::Workspace> workspace,
                         Watcher* watcher)
    : problem_(problem), workspace_(std::move(workspace)), watcher_(watcher) {}

void GroupSolver::solve(const Strategy& strategy, std::span<Map> maps, double hardware_share,
                        const kernels::StopSignal& stop, const std::function<void(i64)>& on_cells) {
  workspace_->begin(static_cast<u32>(maps.size()), hardware_share);
  if (rehearsal_) watcher_->on_sweep();
  if (watcher_) rehearsal_.emplace(*strategy.instance, *watcher_);
  plans_.clear();
  for (const Map& map : maps)
    plans_.emplace_back(strategy, map.seed, static_cast<u32>(plans_.size()), *workspace_);

  const i64 cells_of_a_map = problem_.layout.cells();
  i64 reported = 0;
  while (!stop.raised() && solve_round(stop)) {
    i64 cells = 0;
    for (const MapPlan& plan : plans_) cells += plan.running() ? plan.sweep().solved_cells() : cells_of_a_map;
    on_cells(cells - std::exchange(reported, cells));
  }
  collect(maps);
  conclude(strategy, maps, stop);
}

/// Returns false if there was nothing left to do.
bool GroupSolver::solve_round(const kernels::StopSignal& stop) {
  if (shapes_.trim()) workspace_->forget_shapes();
  windows_.clear();
  for (MapPlan& plan : plans_) {
    if (plan.running()) plan.sweep().plan_round(shapes_, windows_);
  }
  if (windows_.empty()) return false;
  if (rehearsal_) rehearsal_->show_round(*workspace_, windows_, stop);
  results_.assign(windows_.size(), {});
  workspace_->solve(windows_, results_, stop);

  for (size_t begin = 0, end = 0; begin < windows_.size(); begin = end) {
    while (end < windows_.size() && windows_[end].map == windows_[begin].map) ++end;
    MapPlan& plan = plans_[windows_[begin].map];
    plan.sweep().record(std::span(results_).subspan(begin, end - begin));
    plan.advance(*workspace_, stop);
  }
  return true;
}

void GroupSolver::collect(std::span<Map> maps) {
  std::vector<kernels::MapOutput> outputs;
  for (u32 i = 0; i < maps.size(); ++i) {
    maps[i].outcome = plans_[i].outcome();
    maps[i].attempts = plans_[i].attempts();
    maps[i].from_repeated_patch = plans_[i].used_patch();
    if (maps[i].outcome == Outcome::solved) outputs.emplace_back().map = i;
  }
  workspace_->finish(outputs);
  for (kernels::MapOutput& output : outputs) {
    Map& map = maps[output.map];
    if (!output.valid) report_broken_map(map.seed);
    map.tiles = std::move(output.tiles);
    if (!problem_.exclusions.empty())
      std::replace(map.tiles.begin(), map.tiles.end(), static_cast<Tile>(problem_.rules->tiles()), no_tile);
  }
}

void GroupSolver::conclude(const Strategy& strategy, std::span<Map> maps,
                           const kernels::StopSignal& stop) const {
  const auto conclude_one = [&](size_t i) {
    Map& map = maps[i];
    if (map.outcome == Outcome::impossible) map.reason = strategy.proof_of_impossibility();
    if (map.outcome == Outcome::stopped) map.reason = stopped_reason;
    if (map.outcome == Outcome::out_of_budget && strategy.diagnose)
      strategy.diagnose(map, plans_[i].sweep().trouble());
    if (map.outcome == Outcome::solved && strategy.refine) strategy.refine(map, plans_[i].demands(), stop);
    if (map.outcome == Outcome::solved) map.digest = digest_of(map.tiles);
  };
  if (strategy.refine) {
    tbb::parallel_for(size_t{0}, maps.size(), conclude_one);
  } else {
    for (size_t i = 0; i < maps.size(); ++i) conclude_one(i);
  }
}

}  // namespace warpweave
