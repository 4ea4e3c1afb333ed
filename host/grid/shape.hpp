#pragma once

#include "host/formats/raster.hpp"
#include "warpweave/quad_grid.hpp"

namespace warpweave::grid {

/// How much each pixel of a picture draws a grid to it. 0 is outside the shape.
using Weights = formats::Raster<std::uint8_t>;

/// In a picture with transparency the shape is what is opaque, and else what is not the darkest. Lighter
/// pixels weigh more, or darker ones with `invert`.
Weights weights_of(const formats::Image& picture, bool invert);

inline int weight_at(const Weights& weights, QuadGrid::Point place) {
  const bool is_on_picture =
      place.x >= 0 && place.y >= 0 && place.x < weights.width && place.y < weights.height;
  return is_on_picture ? weights.at(static_cast<int>(place.x), static_cast<int>(place.y)) : 0;
}

std::int64_t pixels_inside(const Weights& weights);

/// Whether the shape runs all round the picture's edge and has a hole, as when it is really the background.
bool looks_inverted(const Weights& weights);

}  // namespace warpweave::grid
