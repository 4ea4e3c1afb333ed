#pragma once

#include <string>
#include <vector>

#include "warpweave/rules.hpp"

namespace warpweave {

/// What a cell can be painted with: a tile in all its variants, a meta-tile, or any other set of tiles.
struct Brush {
  std::string name;
  std::vector<Tile> tiles;
  /// The meta-tiles above it, nearest first. Their own `ancestors` are not read.
  std::vector<Brush> ancestors = {};
};

}  // namespace warpweave
