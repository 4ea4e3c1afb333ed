#pragma once

#include "host/formats/raster.hpp"
#include "host/model/compass.hpp"

namespace warpweave::model {

/// A picture, or each layer of a box, in a pose of quarter turns.
template <class Item>
formats::Raster<Item> posed(const formats::Raster<Item>& source, Pose pose) {
  const bool sideways = pose.turns % 2 != 0;
  auto result = formats::Raster<Item>::box(sideways ? source.height : source.width,
                                           sideways ? source.width : source.height, source.depth);
  result.for_each_place([&](int x, int y, int z) {
    const int across = pose.mirrored ? result.width - 1 - x : x;
    const int from_x = sideways ? source.width - 1 - y : across;
    const int from_y = sideways ? across : y;
    result.at(x, y, z) = pose.turns >= 2 ? source.at(source.width - 1 - from_x, source.height - 1 - from_y, z)
                                         : source.at(from_x, from_y, z);
  });
  return result;
}

/// The poses in the order in which ModelOptions::symmetry counts them.
constexpr Pose nth_pose(int number) { return {number / 2, number % 2 != 0}; }

}  // namespace warpweave::model
