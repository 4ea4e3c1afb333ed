#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace warpweave::formats {

/// Red in the lowest byte, then green, blue and alpha.
using Color = std::uint32_t;

inline constexpr Color opaque_black = 0xff000000;

constexpr int channel(Color color, int index) { return static_cast<int>(color >> (8 * index) & 0xff); }

/// What a map file holds at each place: a tile id, or an index into a picture's palette.
using Value = std::uint16_t;

/// Stands where a file holds something that is no tile or colour of the model.
inline constexpr Value no_value = 0xffff;

/// A rectangle of items, row after row.
template <class Item>
struct Raster {
  int width = 0;
  int height = 0;
  std::vector<Item> items;

  Raster() = default;
  Raster(int columns, int rows, Item fill = {})
      : width(columns), height(rows), items(static_cast<std::size_t>(columns) * rows, fill) {}

  Item& at(int x, int y) { return items[static_cast<std::size_t>(y) * width + x]; }
  const Item& at(int x, int y) const { return items[static_cast<std::size_t>(y) * width + x]; }
  bool operator==(const Raster& other) const = default;
};

using Image = Raster<Color>;
using ValueGrid = Raster<Value>;

/// A map handed out row by row, so that writing it needs no copy. A row lasts until the next call.
struct Rows {
  int width = 0;
  int height = 0;
  std::function<std::span<const Value>(int y)> row;
};

/// Takes a picture as it is decoded: first its size, then its rows from the top.
struct PictureReceiver {
  std::function<void(int width, int height)> on_size;
  std::function<void(std::span<const Color>)> on_row;
};

/// The most pixels of a picture that is held in memory whole.
inline constexpr std::int64_t max_pixels = std::int64_t{1} << 26;

/// Takes the bytes of a file, in order.
using ByteSink = std::function<void(std::string_view)>;

}  // namespace warpweave::formats
