#pragma once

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

  const std::vector<Tile>& allowed_in_row(const Grid& grid, int y) const {
    if (y < grid.height - 1) return other_rows;
    return grid.wrap_y ? last_row_wrapped : last_row;
  }
};

/// `options.ground_pattern`, if set, lies between minus the number of patterns and the last pattern.
Ground find_ground(const Census& census, const Rules& rules, const ModelOptions& options);

}  // namespace warpweave::model
