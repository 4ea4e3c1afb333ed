#include "host/model/tiled/sprites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/picture_bytes.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace tiled = formats::tiled;
using formats::Image;
using tiled::Gid;
namespace {

Image flipped(const Image& tile, Gid flags) {
  const bool exchanges = flags & tiled::flipped_diagonally;
  Image result(exchanges ? tile.height : tile.width, exchanges ? tile.width : tile.height);
  result.for_each_place([&](int x, int y, int /*z*/) {
    const int across = flags & tiled::flipped_horizontally ? result.width - 1 - x : x;
    const int down = flags & tiled::flipped_vertically ? result.height - 1 - y : y;
    result.at(x, y) = exchanges ? tile.at(down, across) : tile.at(across, down);
  });
  return result;
}

Sprite standing(Image picture) {
  const PixelBox box{0, -picture.height, picture.width, 0};
  return {std::move(picture), box};
}

/// Turns clockwise about the picture's middle, and takes the nearest pixel.
Sprite turned_by_sixths(const Image& tile, int sixths) {
  constexpr int unit_bits = 16;
  constexpr std::int64_t unit = 1 << unit_bits;
  constexpr std::int64_t sine_of_60 = 56756;
  const std::int64_t sine = sixths == 3 ? 0 : sine_of_60;
  const std::int64_t cosine = std::array{unit, unit / 2, -unit / 2, -unit}[sixths];
  const auto overhang = [&](int side, int other) {
    return static_cast<int>(
        std::max<std::int64_t>(0, (side * (std::abs(cosine) - unit) + other * sine) / (2 * unit) + 1));
  };
  const Spot room{overhang(tile.width, tile.height), overhang(tile.height, tile.width)};
  Image picture(tile.width + 2 * room.x, tile.height + 2 * room.y);
  picture.for_each_place([&](int x, int y, int /*z*/) {
    // In half pixels from the middle.
    const int dx = 2 * x + 1 - picture.width;
    const int dy = 2 * y + 1 - picture.height;
    const std::int64_t from_x = (dx * cosine + dy * sine + tile.width * unit) >> (unit_bits + 1);
    const std::int64_t from_y = (dy * cosine - dx * sine + tile.height * unit) >> (unit_bits + 1);
    if (from_x >= 0 && from_y >= 0 && from_x < tile.width && from_y < tile.height)
      picture.at(x, y) = tile.at(from_x, from_y);
  });
  return {std::move(picture), {-room.x, -tile.height - room.y, tile.width + room.x, room.y}};
}

Sprite with_flags(const Image& tile, Gid gid, bool on_hexagons) {
  if (!on_hexagons || tiled::sixths_of(gid) == 0) return standing(flipped(tile, gid));
  return turned_by_sixths(flipped(tile, gid & ~tiled::turned_60), tiled::sixths_of(gid));
}

Image part_for_tile(const Image& picture, const tiled::TileDetails& tile) {
  const int width = tile.width > 0 ? tile.width : picture.width - tile.x;
  const int height = tile.height > 0 ? tile.height : picture.height - tile.y;
  if (std::min(width, height) < 1 || tile.x + width > picture.width || tile.y + height > picture.height)
    throw InputError(tile.image->place + ": the tile reaches outside its picture");
  if (std::max(width, height) > tiled::max_length)
    throw InputError(
        fmt::format("{}: a tile may have {} pixels a side", tile.image->place, tiled::max_length));
  return picture.part(tile.x, tile.y, width, height);
}

}  // namespace

void Sprites::count_pixels(const Image& picture) {
  pixels_held_ += std::ssize(picture.items);
  if (pixels_held_ > 4 * formats::max_pixels)
    formats::reject(input_.file,
                    fmt::format("the tiles have more than {} pixels in all", 4 * formats::max_pixels));
}

const Image& Sprites::picture_of(const tiled::ImageLink& link) {
  const auto [entry, is_new] = pictures_.try_emplace({link.file, link.embedded.get(), link.key});
  Image& picture = entry->second;
  if (!is_new) return picture;
  try {
    picture = link.embedded ? formats::decode_picture("the embedded picture", *link.embedded, input_.warnings)
                            : formats::read_picture(link.file, input_.warnings);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", link.place, error.what()));
  }
  count_pixels(picture);
  std::ranges::replace_if(
      picture.items, [&](formats::Color color) { return formats::is_clear(color) || color == link.key; }, 0);
  return picture;
}

std::optional<Image> Sprites::cut(const tiled::TileSet& set, Gid id) {
  if (!set.image) {
    const auto tile = set.tiles.find(id);
    if (tile == set.tiles.end() || !tile->second.image) return std::nullopt;
    return part_for_tile(picture_of(*tile->second.image), tile->second);
  }
  const Image& atlas = picture_of(*set.image);
  const Spot step{set.tile_width + set.spacing, set.tile_height + set.spacing};
  const auto columns_in = [&](std::int64_t width) {
    return static_cast<int>((width - set.margin + set.spacing) / step.x);
  };
  const int columns = columns_in(atlas.width);
  const int stated_width = set.image->stated_width;
  if (sets_in_use_.insert(&set).second && stated_width > 0 && columns_in(stated_width) != columns) {
    input_.warnings.push_back(
        fmt::format("{}: the picture is {} pixels wide, not {}, so its tiles have other numbers now; let "
                    "Tiled adjust them",
                    set.image->place, atlas.width, stated_width));
  }
  const int rows = (atlas.height - set.margin + set.spacing) / step.y;
  const int number = static_cast<int>(id);
  if (columns < 1 || number / columns >= rows) return std::nullopt;
  return atlas.part(set.margin + number % columns * step.x, set.margin + number / columns * step.y,
                    set.tile_width, set.tile_height);
}

bool Sprites::has(Gid gid) {
  if (sprites_.contains(gid)) return true;
  const tiled::TileSet* const set = map_.tile_set_of(gid);
  if (!set) return false;
  const Gid id = tiled::without_flags(gid) - set->first_gid;
  const auto details = set->tiles.find(id);
  const std::optional<Image> tile =
      cut(*set, details == set->tiles.end() ? id : details->second.first_frame.value_or(id));
  if (!tile) return false;
  Sprite& sprite = sprites_[gid] = with_flags(*tile, gid, map_.geometry.is_hexagonal());
  sprite.box = sprite.box.moved({set->offset_x, set->offset_y});
  count_pixels(sprite.picture);
  return true;
}

const Sprite& Sprites::of(Gid gid) {
  if (!has(gid))
    formats::reject(input_.file, fmt::format("no tile set has the tile {}", tiled::without_flags(gid)));
  return sprites_.at(gid);
}

}  // namespace warpweave::model
