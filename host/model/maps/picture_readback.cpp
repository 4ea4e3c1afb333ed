#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/grid/bend.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/readback.hpp"
#include "host/model/tiled/looks.hpp"

namespace warpweave::model {
namespace fs = std::filesystem;
using formats::Color;
using formats::is_clear;
using formats::Value;
namespace {

/// Streams the picture, a row of tiles at a time.
ReadMap read_side_by_side(const Art& art, const fs::path& picture) {
  constexpr std::int64_t max_band_pixels = 4 * formats::max_pixels;
  const std::size_t area = art.picture(0).size();
  Lookalikes looks;
  for (int value = 0; value < art.values(); ++value) looks.add(formats::bytes_of(art.picture(value)), value);
  looks.add(formats::bytes_of(std::vector<Color>(area)), formats::no_value);
  formats::ValueGrid grid;
  // One row of tiles, with the pixels of each tile together.
  std::vector<Color> band;
  int line = 0;

  const auto on_size = [&](int width, int height) {
    if (width % art.width() != 0 || height % art.height() != 0) {
      formats::reject(picture, fmt::format("{} x {} pixels are not a whole number of tiles of {} x {}", width,
                                           height, art.width(), art.height()));
    }
    grid.width = width / art.width();
    grid.height = height / art.height();
    if (std::max(grid.width, grid.height) > Problem::max_side ||
        std::int64_t{grid.width} * grid.height > Problem::max_cells) {
      formats::reject(picture, fmt::format("{} x {} pixels are more than any map has", width, height));
    }
    if (std::int64_t{width} * art.height() > max_band_pixels) {
      formats::reject(
          picture,
          fmt::format("a row of tiles of more than {} pixels cannot be checked; use .npy", max_band_pixels));
    }
    band.resize(grid.width * area);
  };
  const auto on_row = [&](std::span<const Color> row) {
    for (std::size_t x = 0; x < static_cast<std::size_t>(grid.width); ++x) {
      std::copy_n(&row[x * art.width()], art.width(), &band[x * area + line * art.width()]);
    }
    if (++line < art.height()) return;
    line = 0;
    for (int x = 0; x < grid.width; ++x)
      grid.items.push_back(looks.find(formats::bytes_of(std::span(&band[x * area], area))));
  };
  std::vector<std::string> ignored;
  formats::read_picture(picture, {on_size, on_row}, ignored);
  return {std::move(grid), looks.readings()};
}

/// Reads pictures that may overlap. A cell is known by the pixels that no other cell's picture could have
/// changed.
class OverlapReader {
 public:
  OverlapReader(const Model::Data& data, formats::Image image, Size map)
      : data_(data),
        art_(data.values.art),
        placement_(*data.values.placement),
        image_(std::move(image)),
        map_(map),
        beneath_(image_.width, image_.height),
        earlier_(image_.width, image_.height),
        later_(earlier_),
        reach_(art_.picture(0).size()) {
    placement_.draw_beneath(beneath_, 0);
    for (std::size_t i = 0; i < art_.pixels().size(); ++i)
      reach_[i % reach_.size()] |= !is_clear(art_.pixels()[i]);
  }

  ReadMap read() {
    const std::vector<Spot> cells = placement_.cells_between(map_, 0, image_.height);
    for (const Spot cell : cells) {
      if (is_inside(cell))
        for_each_pixel(cell, [&](std::size_t /*own*/, std::size_t pixel) { ++later_.items[pixel]; });
    }
    ReadMap map{{map_.width, map_.height}, {}};
    std::map<std::vector<Value>, Value> numbers;
    for (const Spot cell : cells) {
      const std::vector<Value> reading = read_cell(cell);
      if (!numbers.contains(reading) && numbers.size() < formats::unknown_value) {
        numbers.emplace(reading, numbers.size());
        map.readings.push_back(reading);
      }
      map.cells.at(cell.x, cell.y) = numbers.contains(reading) ? numbers[reading] : formats::unknown_value;
    }
    return map;
  }

 private:
  bool is_inside(Spot cell) const { return !data_.mask || data_.mask->covers(map_, cell.x, cell.y); }

  /// Those that any picture could draw on: by their index in the picture, and in the image.
  template <class Visit>
  void for_each_pixel(Spot cell, Visit visit) const {
    const Spot corner = placement_.corner(map_, cell);
    for (int y = std::max(0, -corner.y); y < std::min(art_.height(), image_.height - corner.y); ++y) {
      for (int x = std::max(0, -corner.x); x < std::min(art_.width(), image_.width - corner.x); ++x) {
        if (reach_[y * art_.width() + x])
          visit(y * art_.width() + x, image_.index(corner.x + x, corner.y + y, 0));
      }
    }
  }

  std::vector<Value> read_cell(Spot cell) {
    struct Clue {
      std::size_t own;
      std::size_t pixel;
      bool over_others;
    };
    std::vector<Clue> clues;
    const int drawn = is_inside(cell);
    for_each_pixel(cell, [&](std::size_t own, std::size_t pixel) {
      later_.items[pixel] -= drawn;
      if (later_.items[pixel] == 0) clues.push_back({own, pixel, earlier_.items[pixel] > 0});
      earlier_.items[pixel] += drawn;
    });
    const auto could_show = [&](const Color* picture) {
      return std::all_of(clues.begin(), clues.end(), [&](const Clue& clue) {
        const Color own = picture ? picture[clue.own] : 0;
        const Color expected = over(own, beneath_.items[clue.pixel]);
        const Color found = image_.items[clue.pixel];
        return (clue.over_others && formats::channel(own, 3) < 0xff) || found == expected ||
               (is_clear(found) && is_clear(expected));
      });
    };
    std::vector<Value> reading;
    for (int value = 0; value < art_.values(); ++value) {
      if (could_show(art_.picture(value).data())) reading.push_back(value);
    }
    if (could_show(nullptr)) reading.push_back(formats::no_value);
    return reading;
  }

  const Model::Data& data_;
  const Art& art_;
  const Placement& placement_;
  formats::Image image_;
  Size map_;
  formats::Image beneath_;
  /// How many cells before the one being read, and after it, could draw on each pixel.
  formats::Raster<std::uint16_t> earlier_;
  formats::Raster<std::uint16_t> later_;
  std::vector<std::uint8_t> reach_;
};

/// For a model from Tiled whose pictures do not stand side by side: whether OverlapReader is lost on them.
bool hides_cells(const TiledLooks& looks, int pattern_side) {
  return !looks.layers.empty() || pattern_side > 1 || !looks.frame.geometry.has_stagger();
}

}  // namespace

ReadMap read_map_picture(const Model::Data& data, const fs::path& file) {
  if (data.is_volume()) {
    formats::reject(file,
                    "a picture shows only the outside of a 3D map, so it cannot be checked; write the map as "
                    ".npy, .csv, .vox or .glb");
  }
  if (data.values.bend && !data.values.bend->is_plain)
    formats::reject(file, "a bent picture cannot be checked; write the map as .npy, .csv or .vox");
  // This refuses a graph without positions.
  canvas_of(data, {});
  if (!data.values.placement) return read_side_by_side(data.values.art, file);
  if (const TiledLooks* const tiled = data.values.tiled.get();
      tiled && hides_cells(*tiled, data.patterns.n)) {
    formats::reject(file,
                    "the tiles cover each other, so a picture does not show each cell; check the map as "
                    ".tmx, .npy or .csv");
  }
  std::vector<std::string> ignored;
  formats::Image image = formats::read_picture(file, ignored);
  const std::optional<Size> map = data.values.placement->map_of({image.width, image.height});
  if (!map)
    formats::reject(
        file, fmt::format("no map of this model is drawn on {} x {} pixels", image.width, image.height));
  return OverlapReader(data, std::move(image), *map).read();
}

}  // namespace warpweave::model
