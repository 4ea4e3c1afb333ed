#pragma once

#include <cstdint>

#include "host/formats/raster.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::batch {

/// A map on its way from the solver to its file.
struct FinishedMap {
  std::uint64_t index = 0;
  Map map;
  /// A half-decided map has this in place of tiles.
  formats::Image picture;

  std::size_t bytes() const {
    return map.tiles.size() * sizeof(Tile) + picture.items.size() * sizeof(formats::Color);
  }
};

/// Thrown to leave a file unwritten once the batch is cancelled.
struct Cancelled {};

}  // namespace warpweave::batch
