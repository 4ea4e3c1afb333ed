#include "host/model/ground.hpp"

#include <algorithm>

namespace warpweave::model {
namespace {

template <class Predicate>
std::vector<Tile> tiles_where(const Rules& rules, Predicate holds) {
  std::vector<Tile> tiles;
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    if (holds(tile)) tiles.push_back(tile);
  }
  return tiles;
}

/// The one pattern that fills the bottom row, if the ground is plain enough to have one.
std::optional<int> single_pattern(const Census& census, const Rules& rules, const ModelOptions& options) {
  if (options.ground_pattern) return (*options.ground_pattern + rules.tiles()) % rules.tiles();
  const int middle = census.bottom_middle;
  if (options.periodic_input && rules.allows(middle, direction::right, middle)) return middle;
  return std::nullopt;
}

}  // namespace

Ground find_ground(const Census& census, const Rules& rules, const ModelOptions& options) {
  const std::optional<int> single = single_pattern(census, rules, options);
  const auto is_ground = [&](int tile) {
    return single ? tile == *single : census.counts_at_bottom[tile] > 0;
  };
  const auto fits_elsewhere = [&](int tile) {
    return single ? tile != *single : census.counts_at_bottom[tile] < census.counts[tile];
  };
  Ground ground;
  ground.last_row = tiles_where(rules, is_ground);
  ground.other_rows = tiles_where(rules, fits_elsewhere);
  if (!options.periodic_input) return ground;

  // In a wrapped sample, the ground is the top row of its patterns, with sky below. A map that does not
  // wrap ends with the patterns that stand n - 1 cells above those.
  ground.last_row_wrapped = ground.last_row;
  for (int step = 1; step < options.n; ++step) {
    const std::vector<Tile> below = std::move(ground.last_row);
    ground.last_row = tiles_where(rules, [&](int tile) {
      const auto supports = [&](Tile lower) { return rules.allows(tile, direction::down, lower); };
      return fits_elsewhere(tile) && std::any_of(below.begin(), below.end(), supports);
    });
  }
  return ground;
}

}  // namespace warpweave::model
