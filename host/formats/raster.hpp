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

constexpr bool is_clear(Color color) { return channel(color, 3) == 0; }

/// What a map file holds at each place: a tile id, or the number of one of an example's colours or labels.
using Value = std::uint16_t;

/// Stands where a map holds nothing, as outside its mask.
inline constexpr Value no_value = 0xffff;
/// Stands where a file holds something that no model has. Every real value is lower.
inline constexpr Value unknown_value = 0xfffe;

/// A rectangle of items, row after row, or a box of such layers from the bottom up.
template <class Item>
struct Raster {
  int width = 0;
  int height = 0;
  int depth = 1;
  std::vector<Item> items;

  Raster() = default;
  Raster(int columns, int rows, Item fill = {})
      : width(columns), height(rows), items(static_cast<std::size_t>(columns) * rows, fill) {}

  static Raster box(int columns, int rows, int layers, Item fill = {}) {
    Raster raster;
    raster.width = columns;
    raster.height = rows;
    raster.depth = layers;
    raster.items.assign(raster.index(0, 0, layers), fill);
    return raster;
  }

  std::size_t index(int x, int y, int z) const {
    return (static_cast<std::size_t>(z) * height + y) * width + x;
  }
  Item& at(int x, int y, int z = 0) { return items[index(x, y, z)]; }
  const Item& at(int x, int y, int z = 0) const { return items[index(x, y, z)]; }
  /// Calls `visit(x, y, z)` for each place, in the order of `items`.
  template <class Visit>
  void for_each_place(Visit visit) const {
    for (int z = 0; z < depth; ++z) {
      for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) visit(x, y, z);
      }
    }
  }
  /// A copy of a rectangle that lies inside the first layer.
  Raster part(int left, int top, int columns, int rows) const {
    Raster copy(columns, rows);
    copy.for_each_place([&](int x, int y, int /*z*/) { copy.at(x, y) = at(left + x, top + y); });
    return copy;
  }
  bool operator==(const Raster& other) const = default;
};

using Image = Raster<Color>;
/// A clear colour is empty space.
using Voxels = Raster<Color>;
using ValueGrid = Raster<Value>;

/// A map handed out row by row, so that writing it needs no copy. A row lasts until the next call.
struct Rows {
  int width = 0;
  int height = 0;
  /// Row y of layer z has the number `z * height + y`.
  std::function<std::span<const Value>(std::int64_t number)> row;
  int depth = 1;
  /// Set for a 3D map, even of one layer.
  bool is_volume = false;
  /// Set if a row may hold `no_value`.
  bool has_gaps = false;

  std::int64_t count() const { return std::int64_t{height} * depth; }
  bool starts_upper_layer(std::int64_t number) const { return number > 0 && number % height == 0; }
};

/// A picture that is drawn as its lines are asked for, which is cheapest from the top down.
struct Drawing {
  int width = 0;
  int height = 0;
  /// A line lasts until the next call.
  std::function<std::span<const Color>(int y)> line;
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
