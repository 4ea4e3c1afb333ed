#pragma once

#include <cstdint>

namespace warpweave::formats::tiled {

/// A tile's number among all tile sets of a map, with flags in the highest bits. 0 is an empty cell.
using Gid = std::uint32_t;

inline constexpr Gid flipped_horizontally = 0x80000000;
inline constexpr Gid flipped_vertically = 0x40000000;
/// Exchanges x and y, before the other two flips.
inline constexpr Gid flipped_diagonally = 0x20000000;
/// On hexagons, these two turn clockwise after the flips, and there is no diagonal flip.
inline constexpr Gid turned_60 = flipped_diagonally;
inline constexpr Gid turned_120 = 0x10000000;

inline constexpr Gid max_tile = turned_120 - 1;

constexpr Gid without_flags(Gid gid) { return gid & max_tile; }

/// Clockwise, on hexagons.
constexpr int sixths_of(Gid gid) { return (gid & turned_60 ? 1 : 0) + (gid & turned_120 ? 2 : 0); }

}  // namespace warpweave::formats::tiled
