#pragma once

#include "host/formats/raster.hpp"
#include "warpweave/quad_grid.hpp"

namespace warpweave::grid {

/// A grid as a chequerboard in its frame, with the first row red, the first column blue, and folds yellow.
/// Refers to `grid`, which was loaded or grown, and has a frame.
formats::Drawing draw_preview(const QuadGrid& grid);

}  // namespace warpweave::grid
