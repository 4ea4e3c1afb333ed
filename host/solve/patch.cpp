#include "host/solve/patch.hpp"

#include "host/solve/miniature.hpp"

namespace warpweave {

using kernels::Point;

Point patch_extent(const Problem::Data& problem, int side) {
  const kernels::Layout& layout = problem.layout;
  const Point varying = extent_that_varies(layout, problem.restrictions);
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

std::optional<RepeatablePatch> find_patch(const Problem::Data& problem, Heuristic heuristic,
                                          kernels::u64 seed, const kernels::StopSignal& stop) {
  if (problem.graph) return std::nullopt;
  const bool layers_differ = extent_that_varies(problem.layout, problem.restrictions).z > 1;
  Point last = problem.layout.size;
  // Large patches come first, as they show least where a window cannot be remade.
  for (const int side : {48, 30, 20, 12, 7, 4, 2, 1}) {
    const Point extent = patch_extent(problem, side);
    if (extent == last || (side > 20 && extent.z > 20 && !layers_differ)) continue;
    last = extent;
    Map map = Miniature(problem, extent, true, heuristic, stop).solve(seed);
    if (map.outcome == Outcome::solved) return RepeatablePatch{extent, std::move(map.tiles)};
    if (stop.raised()) break;
  }
  return std::nullopt;
}

}  // namespace warpweave
