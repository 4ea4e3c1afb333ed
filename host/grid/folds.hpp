#pragma once

#include "host/grid/geometry.hpp"

namespace warpweave::grid {

/// `is_mirrored` is of the whole grid.
inline bool is_folded(Quad quad, bool is_mirrored) {
  if (is_mirrored) std::swap(quad.corners[1], quad.corners[3]);
  return quad.quality() <= 0;
}

/// As `QuadGrid::folded_cells`, but a point need not be finite.
inline int count_folds(const QuadGrid& grid) {
  const bool is_mirrored = area_of(grid) < 0;
  int folded = 0;
  for_each_cell(grid, [&](int x, int y) { folded += is_folded(quad_of(grid, x, y), is_mirrored); });
  return folded;
}

}  // namespace warpweave::grid
