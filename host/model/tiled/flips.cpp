#include "host/model/tiled/flips.hpp"

namespace warpweave::model {
namespace tiled = formats::tiled;
using tiled::Gid;
namespace {

/// Mirrored east to west, and then turned clockwise. A vertical flip is a mirror and half a circle.
struct HexFlip {
  int sixths = 0;
  bool mirrored = false;
};

HexFlip hex_flip_of(Gid gid) {
  const bool vertically = gid & tiled::flipped_vertically;
  return {tiled::sixths_of(gid) + (vertically ? 3 : 0),
          static_cast<bool>(gid & tiled::flipped_horizontally) != vertically};
}

Gid with_hex_flip(Gid gid, HexFlip flip) {
  const bool vertically = flip.sixths % 6 >= 3;
  return tiled::without_flags(gid) | (vertically ? tiled::flipped_vertically : 0) |
         (flip.mirrored != vertically ? tiled::flipped_horizontally : 0) |
         (flip.sixths % 3 == 1 ? tiled::turned_60 : 0) | (flip.sixths % 3 == 2 ? tiled::turned_120 : 0);
}

}  // namespace

Gid turned_gid(Gid gid, bool on_hexagons) {
  if (gid == 0) return 0;
  if (on_hexagons) return with_hex_flip(gid, {hex_flip_of(gid).sixths + 5, hex_flip_of(gid).mirrored});
  return tiled::without_flags(gid) | (gid & tiled::flipped_vertically ? tiled::flipped_horizontally : 0) |
         (gid & tiled::flipped_horizontally ? 0 : tiled::flipped_vertically) |
         (~gid & tiled::flipped_diagonally);
}

Gid mirrored_gid(Gid gid, bool on_hexagons) {
  if (gid == 0) return 0;
  if (on_hexagons) return with_hex_flip(gid, {6 - hex_flip_of(gid).sixths, !hex_flip_of(gid).mirrored});
  return gid ^ tiled::flipped_horizontally;
}

}  // namespace warpweave::model
