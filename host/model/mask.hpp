#pragma once

#include <filesystem>

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

/// The shape of a map, the same in every layer.
class Mask {
 public:
  /// The inside is what is opaque, or in a picture without transparency what is light. Throws InputError.
  explicit Mask(const std::filesystem::path& picture);
  explicit Mask(formats::Raster<std::uint8_t> inside) : inside_(std::move(inside)) {}

  const formats::Raster<std::uint8_t>& inside() const { return inside_; }
  /// With the mask stretched to the map.
  bool covers(Size map, int x, int y) const {
    const auto nearest = [](std::int64_t place, std::int64_t from, int to) {
      return static_cast<int>(from == to ? place : (2 * place + 1) * to / (2 * from));
    };
    return inside_.at(nearest(x, map.width, inside_.width), nearest(y, map.height, inside_.height)) != 0;
  }

 private:
  formats::Raster<std::uint8_t> inside_;
};

}  // namespace warpweave::model
