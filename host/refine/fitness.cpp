#include "host/refine/fitness.hpp"

#include "host/refine/amounts.hpp"

namespace warpweave {
namespace {

using kernels::Point;
using kernels::u32;

/// Selects a box that may be cut off by the map's edge, so that cells there get as many tries as the others.
/// On a graph it selects the cells near one. Returns the box that holds the selection.
Region select_at_random(Workshop& workshop) {
  const kernels::Layout& layout = workshop.instance.layout;
  const int side = workshop.problem.fitness_side;
  if (workshop.problem.graph) {
    const u32 centre = workshop.draws.below(layout.cells());
    workshop.select({&centre, 1}, side / 2);
    return {0, 0, layout.size.x};
  }
  Point origin;
  Point extent;
  for (int axis = 0; axis < kernels::axes; ++axis) {
    const int end = 1 + static_cast<int>(workshop.draws.below(layout.size[axis] + side - 1));
    origin[axis] = std::max(0, end - side);
    extent[axis] = std::min(end, layout.size[axis]) - origin[axis];
  }
  std::vector<u32> cells;
  kernels::for_each_point(extent, [&](const Point& point) { cells.push_back(layout.index(origin + point)); });
  workshop.select(cells, 0);
  return {origin.x, origin.y, extent.x, extent.y, origin.z, extent.z};
}

}  // namespace

void raise_fitness(Workshop& workshop) {
  const Problem::Data& problem = workshop.problem;
  const std::vector<Tile>& tiles = workshop.map.tiles;
  Tally tally(problem, tiles);
  for (kernels::i64 tried = 0; tried < problem.fitness_tries && !workshop.stop.raised(); ++tried) {
    const Region box = select_at_random(workshop);
    const double before = problem.fitness(tiles, box);
    if (!workshop.reviser.attempt()) continue;
    Tally after = tally.after(workshop.reviser, tiles);
    if (workshop.keep_if(after.miss() == 0 && problem.fitness(tiles, box) > before)) tally = std::move(after);
  }
}

}  // namespace warpweave
