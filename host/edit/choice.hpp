#pragma once

#include "warpweave/editor.hpp"

namespace warpweave {

/// What a designer has chosen for one cell. The numbers count from 1 in lists kept elsewhere, and 0 is none.
struct Choice {
  std::uint16_t brush = 0;
  std::uint16_t weights = 0;
  Tile tile = no_tile;

  bool operator==(const Choice& other) const = default;
};

struct Sketch::Data {
  /// Empty unless it was read from one.
  std::filesystem::path file;
  Grid grid;
  /// All tile numbers here stand for these.
  std::vector<std::string> tile_names;
  std::vector<Brush> brushes;
  std::vector<std::vector<double>> weights;
  std::vector<Choice> cells;
};

/// The same sketch in the tile numbers of a problem. Throws InputError.
Sketch::Data translated(const Sketch::Data& sketch, const Problem& problem);

/// The same paint and weights, with these decisions: a tile or `no_tile` for each cell, or none at all.
Sketch with_decisions(const Sketch& sketch, std::span<const Tile> tiles);
/// Its undecided cells get this table, of one weight for each tile. An empty one gives them the problem's.
Sketch with_weights(const Sketch& sketch, std::vector<double> table);
/// Cut or extended at its far sides.
Sketch resized(const Sketch& sketch, const Grid& grid);

/// Calls `visit(region, value)` for each run of equal values within a row of a box, given the value of each
/// cell number of that box.
template <class ValueOf, class Visit>
void for_each_run(int width, int height, int depth, ValueOf value_of, Visit visit) {
  std::size_t first = 0;
  for (int row = 0; row < height * depth; ++row, first += width) {
    for (int begin = 0, end = 1; begin < width; begin = end++) {
      const auto value = value_of(first + begin);
      while (end < width && value_of(first + end) == value) ++end;
      visit(Region{begin, row % height, end - begin, 1, row / height}, value);
    }
  }
}

}  // namespace warpweave
