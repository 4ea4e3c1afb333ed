#pragma once

#include <algorithm>

#include "host/formats/raster.hpp"

namespace warpweave::dungeon {

/// Leaves out what lies outside the image.
inline void fill_rectangle(formats::Image& image, int left, int top, int width, int height,
                           formats::Color color) {
  for (int y = std::max(top, 0); y < std::min(top + height, image.height); ++y) {
    for (int x = std::max(left, 0); x < std::min(left + width, image.width); ++x) image.at(x, y) = color;
  }
}

}  // namespace warpweave::dungeon
