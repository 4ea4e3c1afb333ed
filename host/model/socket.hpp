#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/model/compass.hpp"

namespace warpweave::model {

/// What a side of a tile shows its neighbour.
struct Socket {
  /// From one end of the side to the other, clockwise round the tile. A label that ends in "+" fits one that
  /// ends in "-". A top or a bottom has one label.
  std::vector<std::string> labels;
  /// Set for a top or a bottom.
  bool is_level = false;
  /// Where a level socket points: bit 0 is the north, bit 1 the north-east, and so on. 0 fits in every turn.
  unsigned points = 0;

  /// The socket that fits this one.
  Socket mate() const;
  Socket posed(Pose pose) const;
  /// As a tile set would spell it. Equal only for equal sockets.
  std::string text() const;

  // NOLINTNEXTLINE(modernize-use-nullptr): the check misreads a defaulted <=>.
  auto operator<=>(const Socket& other) const = default;
};

/// A side fits another if any of their sockets do. In rising order.
using Sockets = std::vector<Socket>;

/// Takes "grass", "001", "grass road sand", "plug+", "stair@north,east" and "a|b". Throws InputError with the
/// cause.
Sockets parse_sockets(std::string_view text, bool is_level);

std::string sockets_text(const Sockets& sockets);

}  // namespace warpweave::model
