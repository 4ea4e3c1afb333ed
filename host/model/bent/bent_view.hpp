#pragma once

#include "host/grid/bend.hpp"
#include "host/model/maps/drawing.hpp"

/// The view of a 3D map whose cells stand on the quads of a grid, with the eye and the light of the plain
/// view.
namespace warpweave::grid {

/// It is about `width` wide, or more where voxels would be smaller than pixels.
Size bent_view_canvas(const Bend& bend, int layers, Size block, int width);

/// Refers to `bend` and to the pieces.
formats::Drawing draw_bent_view(const Bend& bend, int layers, Size block, const model::PieceAt& piece_at,
                                int width);

}  // namespace warpweave::grid
