#pragma once

#include <cstdint>
#include <string_view>

#include "host/dungeon/adventure/terms.hpp"
#include "host/formats/raster.hpp"

/// The art that pictures, Tiled maps and scenes of an adventure are made of.
namespace warpweave::dungeon::adventure {

/// Lifts, things and decorations follow the first of their kind, in the order of their enums.
enum class Piece : std::uint8_t {
  none,
  floor,
  wall,
  door,
  lower_stairs,
  upper_stairs,
  pit,
  open,
  start,
  trail,
  landing,
  first_lift,
  first_thing = first_lift + 4,
  first_decoration = first_thing + 11
};
inline constexpr int piece_count = static_cast<int>(Piece::first_decoration) + 4;

/// In dots, which are voxels or pairs of pixels.
inline constexpr int piece_side = 8;
inline constexpr int storey_height = 12;
/// In pixels.
inline constexpr int tile_side = 2 * piece_side;

constexpr formats::Color rgb(std::uint32_t code) {
  return formats::opaque_black | (code & 0xff) << 16 | (code & 0xff00) | code >> 16;
}

Piece piece_of(Lock lock);
Piece piece_of(Thing::Kind kind);

std::string_view name_of(Piece piece);
/// Leaves the image as it is where the piece is clear.
void draw_piece(formats::Image& image, int left, int top, Piece piece);
/// 0 for empty space. z is the height.
formats::Color voxel_of(Piece piece, int x, int y, int z);

/// What each tile of each level shows, from the bottom up.
struct PieceLayers {
  using Layer = formats::Raster<Piece>;

  explicit PieceLayers(const Adventure& adventure);

  Layer ground;
  Layer decorations;
  /// With the lifts and the start.
  Layer things;
};

}  // namespace warpweave::dungeon::adventure
