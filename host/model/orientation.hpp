#pragma once

#include "host/formats/raster.hpp"

namespace warpweave::model {

/// A quarter turn anticlockwise.
template <class Item>
formats::Raster<Item> turned(const formats::Raster<Item>& source) {
  formats::Raster<Item> result(source.height, source.width);
  for (int y = 0; y < result.height; ++y) {
    for (int x = 0; x < result.width; ++x) result.at(x, y) = source.at(source.width - 1 - y, x);
  }
  return result;
}

/// Left and right exchanged.
template <class Item>
formats::Raster<Item> mirrored(const formats::Raster<Item>& source) {
  formats::Raster<Item> result(source.width, source.height);
  for (int y = 0; y < result.height; ++y) {
    for (int x = 0; x < result.width; ++x) result.at(x, y) = source.at(source.width - 1 - x, y);
  }
  return result;
}

}  // namespace warpweave::model
