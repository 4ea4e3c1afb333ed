#include "host/solve/miniature.hpp"

#include "host/topology/lattice.hpp"
#include "kernels/cpu/engine.hpp"

namespace warpweave {
namespace {

using kernels::Point;

/// Any cell may end up with a patch's tile, so a tile that some cell shuns is shunned.
std::vector<double> lowest_weights(const Problem::Data& problem) {
  std::vector<double> lowest(problem.weight_tables[0].begin(), problem.weight_tables[0].end());
  for (const Patch& weighting : problem.weightings) {
    const std::span<const double> weights = problem.weight_tables[weighting.id];
    const bool replaces_all = weighting.extent == problem.layout.size;
    for (size_t tile = 0; tile < lowest.size(); ++tile)
      lowest[tile] = replaces_all ? weights[tile] : std::min(lowest[tile], weights[tile]);
  }
  return lowest;
}

Problem::Data shrunk(const Problem::Data& problem, const Point& extent, bool repeats) {
  Problem::Data small = problem;
  const auto wraps = [&](int axis) {
    return extent[axis] < problem.layout.size[axis] ? repeats : problem.layout.wraps[axis] != 0;
  };
  small.grid = {extent.x, extent.y, extent.z, wraps(0), wraps(1), wraps(2), problem.grid.lattice};
  small.layout = layout_of(small.grid);
  small.exclusions.clear();
  small.drop_goals();
  for (Patch& box : small.restrictions) {
    for (int axis = 0; axis < kernels::axes; ++axis)
      box.extent[axis] = std::min(box.extent[axis], extent[axis]);
  }
  small.weightings = {{{}, extent, small.weight_tables.add(lowest_weights(problem))}};
  return small;
}

}  // namespace

Miniature::Miniature(const Problem::Data& problem, const Point& extent, bool repeats, Heuristic heuristic,
                     const kernels::StopSignal& stop)
    : stop_(stop), problem_(shrunk(problem, extent, repeats)), compiled_(compile(problem_, heuristic, stop)) {
  if (compiled_.usable()) engine_ = kernels::cpu::make_engine(compiled_.instance, 1);
}

Map Miniature::solve(kernels::u64 seed) {
  if (!engine_) return {};
  Strategy strategy(compiled_.instance);
  strategy.sweeps.resize(2);
  return solve_by(strategy, seed);
}

Map Miniature::sweep(const SweepStyle& style, kernels::u64 seed, const RepeatablePatch* patch) {
  if (!engine_) return {};
  Strategy strategy(compiled_.instance);
  strategy.sweeps = {style};
  strategy.first_patch = patch;
  return solve_by(strategy, seed);
}

Map Miniature::solve_by(const Strategy& strategy, kernels::u64 seed) {
  Map map;
  map.seed = seed;
  GroupSolver(problem_, engine_->make_workspace())
      .solve(strategy, {&map, 1}, 1.0, stop_, [](kernels::i64 /*cells*/) {});
  return map;
}

bool is_alike_all_over(const Problem::Data& problem) {
  const Point restricted = extent_that_varies(problem.layout, problem.restrictions);
  const Point weighted = extent_that_varies(problem.layout, problem.weightings);
  return !problem.graph && restricted.x == 1 && restricted.y == 1 && weighted.volume() == 1;
}

}  // namespace warpweave
