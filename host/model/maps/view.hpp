#pragma once

#include "host/model/maps/drawing.hpp"

/// An isometric view of a 3D map from the south-east, lit from the south-west, on a clear background.
namespace warpweave::model {

/// Voxels get a whole number of pixels, so that the view is at most `width` wide where that can be.
Size view_canvas(Size map, Size block, int width);

/// Each cell has a box of voxels of the size `block`. Refers to the pieces, but not to `piece_at`.
formats::Drawing draw_view(Size map, Size block, const PieceAt& piece_at, int width);

}  // namespace warpweave::model
