#pragma once

#include <functional>

#include "host/model/model_data.hpp"

/// A map as a picture.
namespace warpweave::model {

/// A cell's picture, or in 3D its voxels. Null for a cell that shows nothing.
using PieceAt = std::function<const formats::Color*(int x, int y, int z)>;

/// Asks for each piece once, row after row.
formats::Raster<const formats::Color*> pieces_of(Size map, const PieceAt& piece_at);

/// The size of the picture of a map. Throws InputError for a graph without positions.
Size canvas_of(const Model::Data& data, Size map);

/// Each of these refers to all that its arguments refer to.
formats::Drawing draw(const Model::Data& data, const formats::Rows& rows);
formats::Drawing draw(const Model::Data& data, Size map, PieceAt piece_at);
formats::Drawing draw_side_by_side(Size map, Size picture, PieceAt piece_at);

/// Refers to `image`.
inline formats::Drawing drawing_of(const formats::Image& image) {
  return {image.width, image.height, [&image](int y) { return std::span(&image.at(0, y), image.width); }};
}
formats::Image image_of(const formats::Drawing& drawing);

/// `top` laid over `bottom`.
formats::Color over(formats::Color top, formats::Color bottom);

}  // namespace warpweave::model
