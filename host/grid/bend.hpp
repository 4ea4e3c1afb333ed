#pragma once

#include <filesystem>

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"
#include "warpweave/quad_grid.hpp"

namespace warpweave::grid {

/// A grid file, as maps are bent to it.
struct Bend {
  /// Throws InputError.
  Bend(const std::filesystem::path& grid_file, std::vector<std::string>& warnings);

  /// The pixel that lies under the middle of a cell, in a picture of this size that is stretched to the
  /// frame.
  std::pair<int, int> pixel_under(int x, int y, Size picture) const;

  /// A picture that lies on the frame, as one pixel for each cell.
  template <class Item>
  formats::Raster<Item> under_cells(const formats::Raster<Item>& picture) const {
    formats::Raster<Item> cells(grid.width, grid.height);
    cells.for_each_place([&](int x, int y, int /*z*/) {
      const auto [column, row] = pixel_under(x, y, {picture.width, picture.height});
      cells.at(x, y) = picture.at(column, row);
    });
    return cells;
  }

  /// The canvas of a picture of the grid. Throws InputError if it is too large.
  Size canvas(QuadGrid::Point pixels) const;

  std::filesystem::path file;
  /// Moved so that its least x and y are 0, and scaled so that the mean cell has an area of 1. It has a
  /// frame.
  QuadGrid grid;
  QuadGrid::Point frame_origin;
  QuadGrid::Point extent;
  /// Whether all points are whole numbers, so that tiles keep their pixels.
  bool is_whole = false;
  /// Whether it bends nothing.
  bool is_plain = false;
};

}  // namespace warpweave::grid
