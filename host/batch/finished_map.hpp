#pragma once

#include <cstdint>

#include "host/dungeon/level.hpp"
#include "host/formats/raster.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::batch {

/// A map on its way from the solver to its file.
struct FinishedMap {
  std::uint64_t index = 0;
  Map map;
  /// A half-decided map has this in place of tiles.
  formats::Image picture;
  /// And a dungeon has this.
  std::shared_ptr<const dungeon::Level> level = {};

  std::size_t bytes() const {
    constexpr std::size_t usual_level = 1 << 17;
    return level ? usual_level
                 : map.tiles.size() * sizeof(Tile) + picture.items.size() * sizeof(formats::Color);
  }
};

/// Thrown to leave a file unwritten once the batch is cancelled.
struct Cancelled {};

}  // namespace warpweave::batch
