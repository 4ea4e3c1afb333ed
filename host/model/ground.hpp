#pragma once

#include <algorithm>
#include <vector>

#include "host/model/patterns.hpp"

namespace warpweave::model {

/// The patterns, in rising order, that keep a sample's bottom along the bottom of a map.
struct Ground {
  /// For the last row of cells of a map that wraps from bottom to top. Empty if the sample does not.
  std::vector<Tile> last_row_wrapped;
  /// For the last row of cells of any other map, which covers the last n rows of pixels.
  std::vector<Tile> last_row;
  std::vector<Tile> other_rows;
  /// Thick ground has patterns that could pile up to the sky. They are kept to this many rows of cells at the
  /// bottom, and the rows above take `above_band` in place of `other_rows`. 0 for thin ground.
  int band_rows = 0;
  int band_rows_wrapped = 0;
  std::vector<Tile> above_band;

  /// The first row of cells that may hold the patterns of the band.
  int band_top(const Grid& grid) const {
    return band_rows == 0 ? 0 : std::max(0, grid.height - (grid.wrap_y ? band_rows_wrapped : band_rows));
  }
  const std::vector<Tile>& allowed_in_row(const Grid& grid, int y) const {
    if (y < grid.height - 1) return y < band_top(grid) ? above_band : other_rows;
    return grid.wrap_y ? last_row_wrapped : last_row;
  }
};

/// `learning.ground_pattern`, if set, lies between minus the number of patterns and the last pattern.
Ground find_ground(const formats::ValueGrid& sample, const Census& census, const Rules& rules,
                   const Learning& learning);

}  // namespace warpweave::model
