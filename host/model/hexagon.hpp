#pragma once

#include <vector>

#include "host/formats/raster.hpp"
#include "host/model/compass.hpp"

namespace warpweave::model {

/// A hex cell in pixels, as Tiled measures it. A picture stands on the cell's lower left corner, and may be
/// larger.
struct Hexagon {
  Lattice lattice = Lattice::hex_odd_rows;
  int width = 28;
  int height = 32;
  /// The length of the two sides that are upright if rows are staggered, and level if columns are.
  int side = 16;

  /// Nearly regular, for cells that have only a colour.
  static Hexagon usual(Lattice lattice) {
    return staggers_rows(lattice) ? Hexagon{lattice} : Hexagon{lattice, 32, 28};
  }

  /// Of the hexagons of a map, just one holds each pixel.
  bool holds(int x, int y) const;
  formats::Image filled(formats::Color color) const;
  /// Turns as if the hexagon were regular, and takes the nearest pixel.
  formats::Image posed(const formats::Image& picture, Pose pose) const;
  /// A few pixels just inside a side of the compass's ring, clockwise.
  std::vector<formats::Color> side_pixels(const formats::Image& picture, int side_number) const;
};

}  // namespace warpweave::model
