#pragma once

#include "host/control/draws.hpp"
#include "host/grid/outline.hpp"

/// The small grids from which growth may start.
namespace warpweave::grid {

/// `side` x `side` cells in the box round the shape, scaled about its middle.
QuadGrid box_start(const Outline& outline, int side, double scale);

/// About `cells` cells whose rim follows the shape's largest part, from four corners that were searched for
/// at random. It may have folds.
QuadGrid outline_start(const Outline& outline, int cells, Draws& draws);

/// The area that the grid and the shape share, as a share of what either covers.
double overlap_of(const QuadGrid& grid, const Weights& weights);

/// Numbers the points so that rows run right and columns down, as nearly as can be.
void set_upright(QuadGrid& grid);

/// 1 for upright squares that cover just the shape, and less for poorer cells, a tilt, gaps and overhang.
double fit_of(const QuadGrid& grid, const Weights& weights);

}  // namespace warpweave::grid
