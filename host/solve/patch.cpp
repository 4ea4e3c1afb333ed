#include "host/solve/patch.hpp"

#include "host/solve/compile.hpp"
#include "host/solve/group.hpp"
#include "host/topology/lattice.hpp"
#include "kernels/cpu/engine.hpp"

namespace warpweave {
namespace {

using kernels::Point;

/// The largest patch with sides of at most `side`. It spans the axes along which restrictions vary, and its
/// other sides divide the map's where that wraps.
Point extent_within(const kernels::Layout& layout, const Point& varying, int side) {
  Point extent = layout.size;
  for (int axis = 0; axis < kernels::axes; ++axis) {
    if (varying[axis] > 1 || layout.size[axis] <= side) continue;
    const int step = 1 + layout.stagger[axis];
    int length = std::max(step, side - side % step);
    while (layout.wraps[axis] && layout.size[axis] % length != 0) length -= step;
    extent[axis] = length;
  }
  return extent;
}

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

Problem::Data shrunk(const Problem::Data& problem, const Point& extent) {
  Problem::Data patch = problem;
  const Grid& grid = problem.grid;
  patch.grid = {extent.x,
                extent.y,
                extent.z,
                grid.wrap_x || extent.x < grid.width,
                grid.wrap_y || extent.y < grid.height,
                grid.wrap_z || extent.z < grid.depth,
                grid.lattice};
  patch.layout = layout_of(patch.grid);
  patch.exclusions.clear();
  const auto fit = [&](Patch& box) {
    for (int axis = 0; axis < kernels::axes; ++axis)
      box.extent[axis] = std::min(box.extent[axis], extent[axis]);
  };
  std::for_each(patch.restrictions.begin(), patch.restrictions.end(), fit);
  patch.weightings = {{{}, extent, patch.weight_tables.add(lowest_weights(problem))}};
  return patch;
}

Map solve_small(const Problem::Data& problem, Heuristic heuristic, kernels::u64 seed,
                const kernels::StopSignal& stop) {
  Map map;
  map.seed = seed;
  const CompiledProblem compiled = compile(problem, heuristic, stop);
  if (!compiled.usable()) return map;
  Strategy strategy(compiled.instance);
  strategy.sweeps.resize(2);
  strategy.proof_of_impossibility = [] { return ""; };
  const std::unique_ptr<kernels::Engine> engine = kernels::cpu::make_engine(compiled.instance, 1);
  GroupSolver(problem, strategy, engine->make_workspace())
      .solve({&map, 1}, 1.0, stop, [](kernels::i64 /*cells*/) {});
  return map;
}

}  // namespace

std::optional<RepeatablePatch> find_patch(const Problem::Data& problem, Heuristic heuristic,
                                          kernels::u64 seed, const kernels::StopSignal& stop) {
  if (problem.graph) return std::nullopt;
  const kernels::Layout& layout = problem.layout;
  const Point varying = extent_that_varies(layout, problem.restrictions);
  Point last = layout.size;
  // Large patches come first, as they show least where a window cannot be remade.
  for (const int side : {48, 30, 20, 12, 7, 4, 2, 1}) {
    const Point extent = extent_within(layout, varying, side);
    if (extent == last || (side > 20 && extent.z > 20 && varying.z == 1)) continue;
    last = extent;
    Map map = solve_small(shrunk(problem, extent), heuristic, seed, stop);
    if (map.outcome == Outcome::solved) return RepeatablePatch{extent, std::move(map.tiles)};
    if (stop.raised()) break;
  }
  return std::nullopt;
}

}  // namespace warpweave
