#pragma once

#include "host/grid/bend.hpp"
#include "host/model/maps/drawing.hpp"

/// A flat map with each cell's picture bent to its quad, on a clear background.
namespace warpweave::grid {

/// The mean cell is as large as `picture`. Small pictures are enlarged, so that their bends show.
Size picture_canvas(const Bend& bend, Size picture);

/// Refers to `bend` and to the pieces.
formats::Drawing draw_bent_picture(const Bend& bend, Size picture, const model::PieceAt& piece_at);

}  // namespace warpweave::grid
