#include "host/model/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"

namespace warpweave::model {
namespace {

/// How far the last pattern reaches past the last cell.
int overhang(const Model::Data& data, bool wraps) { return wraps ? 0 : data.patterns.n - 1; }

}  // namespace

Grid grid_for(const Model::Data& data, Size size, bool periodic) {
  const auto refuse = [&](std::string_view cause) {
    formats::reject(data.files.front(),
                    fmt::format("an output of {} x {} {}", size.width, size.height, cause));
  };
  const int least = std::min(size.width, size.height);
  if (size.depth != 1) refuse(fmt::format("x {} needs a 3D model, and this one is flat", size.depth));
  if (least < 1) refuse("is empty");
  if (least < data.patterns.n) refuse(fmt::format("pixels is smaller than N = {}", data.patterns.n));
  if (std::max(size.width, size.height) > Problem::max_side ||
      std::int64_t{size.width} * size.height > Problem::max_cells) {
    refuse(fmt::format("is too large: the limits are {} a side and {} in all", Problem::max_side,
                       Problem::max_cells));
  }
  Grid grid;
  grid.wrap_x = periodic;
  grid.wrap_y = periodic && !(data.ground && data.ground->last_row_wrapped.empty());
  grid.width = size.width - overhang(data, grid.wrap_x);
  grid.height = size.height - overhang(data, grid.wrap_y);
  return grid;
}

Size size_of(const Model::Data& data, const Grid& grid) {
  return {grid.width + overhang(data, grid.wrap_x), grid.height + overhang(data, grid.wrap_y)};
}

formats::Rows rows_of(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles) {
  const Size size = size_of(data, grid);
  const auto cells_of_row = [tiles, width = grid.width](std::size_t y) {
    return tiles.subspan(y * width, width);
  };
  if (data.kind == Model::Kind::tiled) return {size.width, size.height, cells_of_row};

  auto pixels_of_row = [&patterns = data.patterns, cells_of_row, last_row = grid.height - 1,
                        row = std::vector<formats::Value>(size.width)](int y) mutable {
    const std::span<const Tile> cells = cells_of_row(std::min(y, last_row));
    const int dy = std::max(0, y - last_row);
    auto pixel = row.begin();
    for (const Tile tile : cells) *pixel++ = patterns.at(tile, 0, dy);
    for (int dx = 1; pixel != row.end(); ++dx) *pixel++ = patterns.at(cells.back(), dx, dy);
    return std::span<const formats::Value>(row);
  };
  return {size.width, size.height, std::move(pixels_of_row)};
}

}  // namespace warpweave::model
