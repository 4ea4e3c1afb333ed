#include "host/solve/group.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "host/solve/explanation.hpp"

namespace warpweave {

using kernels::i64;
using kernels::u32;

GroupSolver::GroupSolver(const Problem::Data& problem, std::unique_ptr<kernels::Workspace> workspace)
    : problem_(problem), workspace_(std::move(workspace)) {}

void GroupSolver::solve(const Strategy& strategy, std::span<Map> maps, double hardware_share,
                        const kernels::StopSignal& stop, const std::function<void(i64)>& on_cells) {
  workspace_->begin(static_cast<u32>(maps.size()), hardware_share);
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
}

/// Returns false if there was nothing left to do.
bool GroupSolver::solve_round(const kernels::StopSignal& stop) {
  if (shapes_.trim()) workspace_->forget_shapes();
  windows_.clear();
  for (MapPlan& plan : plans_) {
    if (plan.running()) plan.sweep().plan_round(shapes_, windows_);
  }
  if (windows_.empty()) return false;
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
    if (maps[i].outcome == Outcome::solved) {
      outputs.emplace_back().map = i;
    } else {
      maps[i].reason = reason_for(plans_[i]);
    }
  }
  workspace_->finish(outputs);
  for (kernels::MapOutput& output : outputs) {
    Map& map = maps[output.map];
    if (!output.valid) {
      throw std::logic_error(fmt::format(
          "the map of seed {} breaks its rules; this is a fault in warpweave or in the hardware", map.seed));
    }
    map.tiles = std::move(output.tiles);
    if (!problem_.exclusions.empty())
      std::replace(map.tiles.begin(), map.tiles.end(), static_cast<Tile>(problem_.rules->tiles()), no_tile);
    map.digest = XXH3_64bits(map.tiles.data(), map.tiles.size() * sizeof(Tile));
  }
}

std::string GroupSolver::reason_for(const MapPlan& plan) const {
  if (plan.outcome() == Outcome::impossible) return plan.strategy().proof_of_impossibility();
  if (plan.outcome() == Outcome::stopped) return stopped_reason;
  return fmt::format("no map was found in {} attempts; the last failed near cell {}", plan.attempts(),
                     cell_name(problem_, plan.sweep().trouble()));
}

}  // namespace warpweave
