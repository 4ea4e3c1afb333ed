#pragma once

#include "host/control/problem_data.hpp"
#include "host/solve/map_plan.hpp"
#include "host/solve/watch.hpp"

namespace warpweave {

/// See `Map::digest`.
std::uint64_t digest_of(std::span<const Tile> tiles);

/// Solves groups of maps in one workspace, a round of windows from all of them at a time.
class GroupSolver {
 public:
  /// With a watcher, a group is one map.
  GroupSolver(const Problem::Data& problem, std::unique_ptr<kernels::Workspace> workspace,
              Watcher* watcher = nullptr);

  /// Fills in maps whose seeds are set. After each round `on_cells` is told how many more cells are solved.
  void solve(const Strategy& strategy, std::span<Map> maps, double hardware_share,
             const kernels::StopSignal& stop, const std::function<void(kernels::i64)>& on_cells);

 private:
  bool solve_round(const kernels::StopSignal& stop);
  void collect(std::span<Map> maps);
  /// The host's last steps for each map: refining, its digest, or its reason.
  void conclude(const Strategy& strategy, std::span<Map> maps, const kernels::StopSignal& stop) const;

  const Problem::Data& problem_;
  std::unique_ptr<kernels::Workspace> workspace_;
  Watcher* watcher_;
  std::optional<Rehearsal> rehearsal_;
  kernels::ShapeCache shapes_;
  std::vector<MapPlan> plans_;
  std::vector<kernels::Window> windows_;
  std::vector<kernels::WindowResult> results_;
};

}  // namespace warpweave
