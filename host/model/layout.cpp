#include "host/model/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/model/limits.hpp"

namespace warpweave::model {
using formats::Value;
namespace {

static_assert(no_tile == formats::no_value, "A tile set's rows are the solver's own.");

/// How far the last pattern reaches past the last cell.
int overhang(const Patterns& patterns, int side, bool wraps) {
  return wraps || !patterns.overhang ? 0 : side - 1;
}

void require_size(const Model::Data& data, Size size) {
  const auto refuse = [&](std::string_view cause) {
    const std::string depth = data.is_volume() || size.depth != 1 ? fmt::format(" x {}", size.depth) : "";
    formats::reject(data.files.front(),
                    fmt::format("an output of {} x {}{} {}", size.width, size.height, depth, cause));
  };
  if (size.depth != 1 && !data.is_volume()) refuse("needs a 3D model, and this one is flat");
  if (std::min({size.width, size.height, size.depth}) < 1) refuse("is empty");
  if (std::min(size.width, size.height) < data.patterns.n || size.depth < data.patterns.layers) {
    refuse(fmt::format("{}is smaller than N = {}", data.is_volume() ? "" : "pixels ", data.patterns.n));
  }
  if (std::max({size.width, size.height, size.depth}) > Problem::max_side ||
      std::int64_t{size.width} * size.height * size.depth > Problem::max_cells) {
    refuse(fmt::format("is too large: the limits are {} a side and {} in all", Problem::max_side,
                       Problem::max_cells));
  }
  if (data.mask && std::int64_t{size.width} * size.height * size.depth > max_shaped_cells)
    refuse(fmt::format("is too large: with a mask, the limit is {} in all", max_shaped_cells));
  if (data.values.bend &&
      (size.width != data.default_size.width || size.height != data.default_size.height)) {
    refuse(fmt::format("is not the grid, which has {} x {} cells", data.default_size.width,
                       data.default_size.height));
  }
  if (data.graph && (size.width != data.graph->graph.cells || size.height != 1)) {
    refuse(fmt::format("is not the graph, which is one row of {} cells", data.graph->graph.cells));
  }
}

/// Makes a row of values from the patterns of its cells, and from the last cells' for what overhangs.
class PatternRows {
 public:
  PatternRows(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles)
      : data_(data), grid_(grid), size_(size_of(data, grid)), tiles_(tiles), row_(size_.width) {}

  std::span<const Value> operator()(std::int64_t number) {
    const int y = static_cast<int>(number % size_.height);
    const int z = static_cast<int>(number / size_.height);
    const int dy = std::max(0, y - (grid_.height - 1));
    const int dz = std::max(0, z - (grid_.depth - 1));
    const auto cells =
        tiles_.subspan((std::int64_t{z - dz} * grid_.height + y - dy) * grid_.width, grid_.width);
    const Value* const first = &data_.patterns.values[data_.patterns.index(0, 0, dy, dz)];
    const std::size_t volume = data_.patterns.volume();
    const auto value_of = [&](Tile tile, int dx) {
      return tile == no_tile ? formats::no_value : first[tile * volume + dx];
    };
    auto place = row_.begin();
    for (const Tile tile : cells) *place++ = value_of(tile, 0);
    for (int dx = 1; place != row_.end(); ++dx) *place++ = value_of(cells.back(), dx);
    for (int x = 0; data_.mask && x < size_.width; ++x) {
      if (!data_.mask->covers(size_, x, y)) row_[x] = formats::no_value;
    }
    return row_;
  }

 private:
  const Model::Data& data_;
  Grid grid_;
  Size size_;
  std::span<const Tile> tiles_;
  std::vector<Value> row_;
};

}  // namespace

Grid grid_for(const Model::Data& data, Size size, Wrap wrap) {
  const std::filesystem::path& file = data.files.front();
  if (!data.compass.lattice() && !data.graph)
    formats::reject(file, "this tile set is for graphs; give one with --graph");
  if (data.graph && (wrap.x || wrap.y || wrap.z))
    formats::reject(data.graph->file, "a graph wraps only where its edges say so");
  if (wrap.z && !data.is_volume())
    formats::reject(file, "wrapping along z needs a 3D model, and this one is flat");
  require_size(data, size);
  Grid grid;
  if (!data.graph) grid.lattice = *data.compass.lattice();
  grid.wrap_x = wrap.x;
  grid.wrap_y = wrap.y && !(data.ground && data.ground->last_row_wrapped.empty());
  grid.wrap_z = wrap.z;
  grid.width = size.width - overhang(data.patterns, data.patterns.n, grid.wrap_x);
  grid.height = size.height - overhang(data.patterns, data.patterns.n, grid.wrap_y);
  grid.depth = size.depth - overhang(data.patterns, data.patterns.layers, grid.wrap_z);
  return grid;
}

Wrap periodic_wrap(const Model::Data& data) {
  const auto is_level = [&](const Border& border) {
    return data.compass.is_vertical(border.lacking.front());
  };
  return {true, true, data.is_volume() && std::none_of(data.borders.begin(), data.borders.end(), is_level)};
}

Size size_of(const Model::Data& data, const Grid& grid) {
  return {grid.width + overhang(data.patterns, data.patterns.n, grid.wrap_x),
          grid.height + overhang(data.patterns, data.patterns.n, grid.wrap_y),
          grid.depth + overhang(data.patterns, data.patterns.layers, grid.wrap_z)};
}

std::string size_text(const Model::Data& data, Size size) {
  return fmt::format("{}x{}{}", size.width, size.height,
                     data.is_volume() ? fmt::format("x{}", size.depth) : "");
}

formats::Rows rows_of(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles) {
  const Size size = size_of(data, grid);
  formats::Rows rows{size.width, size.height, {}, size.depth, data.is_volume(), data.mask || tiles.empty()};
  if (tiles.empty()) {
    rows.row = [gaps = std::vector(size.width, formats::no_value)](std::int64_t /*number*/) {
      return std::span<const Value>(gaps);
    };
  } else if (data.kind == Model::Kind::tiled && !data.hierarchy) {
    rows.row = [tiles, width = grid.width](std::int64_t number) {
      return tiles.subspan(number * width, width);
    };
  } else {
    rows.row = PatternRows(data, grid, tiles);
  }
  return rows;
}

}  // namespace warpweave::model
