#pragma once

#include <cstdint>
#include <optional>

#include "host/formats/raster.hpp"

namespace warpweave::model {

/// What a tile set states about a variant, for steering.
struct Traits {
  std::optional<formats::Color> color;
  /// Bit `d` is set if one can leave it in direction `d`.
  std::optional<std::uint8_t> open_sides;
  /// From 0 for solid to 1 for floor.
  std::optional<double> density;
};

}  // namespace warpweave::model
