#pragma once

#include <array>
#include <string>
#include <vector>

#include "host/formats/tiled/gid.hpp"
#include "host/formats/xml.hpp"

namespace warpweave::formats::tiled {

/// Clockwise from the top edge, so edges are even and corners odd. Colours count from 1, and 0 is none.
using WangId = std::array<int, 8>;

struct WangColor {
  std::string name;
  double probability = 1;
};

struct WangTile {
  /// Within its tile set. Only files before Tiled 1.5 have flags here.
  Gid id = 0;
  WangId colors{};
  std::string place;
};

struct WangSet {
  std::string name;
  std::vector<WangColor> colors;
  /// Each has a colour, and none where the set's type ignores it.
  std::vector<WangTile> tiles;
};

inline constexpr double max_probability = 1e9;

/// The Wang sets of a <tileset>, and its terrain types as one more. Throws InputError.
std::vector<WangSet> read_wang_sets(const XmlElement& tile_set, std::vector<std::string>& warnings);

}  // namespace warpweave::formats::tiled
