#pragma once

#include "host/formats/tiled/map.hpp"
#include "host/model/placement.hpp"

namespace warpweave::model {

/// A rectangle of pixels, up to before `right` and `bottom`.
struct PixelBox {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;

  Size size() const { return {right - left, bottom - top}; }
  PixelBox moved(Spot by) const { return {left + by.x, top + by.y, right + by.x, bottom + by.y}; }
  void include(const PixelBox& other);
  bool operator==(const PixelBox& other) const = default;
};

/// An isometric map is a square one, seen at an angle. A staggered map's cells are hexagons with two sides of
/// no length.
Lattice lattice_of(const formats::tiled::Geometry& geometry);

/// Draws as Tiled does. `picture` is where every picture lies as seen from its cell's bottom left corner, and
/// `offsets` holds (0, 0) and the offset of each layer, for which the canvas grows. Null if the pictures
/// stand side by side.
std::shared_ptr<const Placement> tiled_placement(const formats::tiled::Geometry& geometry, PixelBox picture,
                                                 PixelBox offsets);

}  // namespace warpweave::model
