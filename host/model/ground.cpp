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
std::optional<int> single_pattern(const Census& census, const Rules& rules, const Learning& learning) {
  if (learning.ground_pattern) return (*learning.ground_pattern + rules.tiles()) % rules.tiles();
  const int middle = census.bottom_middle;
  if (learning.periodic && rules.allows(middle, direction::right, middle)) return middle;
  return std::nullopt;
}

/// How many rows at the bottom of the sample are ground: those with only the colours of the last row, or
/// layers in the lower half whose colours are nowhere above them.
int band_thickness(const formats::ValueGrid& sample) {
  const std::size_t colors = *std::max_element(sample.items.begin(), sample.items.end()) + 1;
  std::vector<int> top_row(colors);
  std::vector<int> bottom_row(colors);
  for (int y = 0; y < sample.height; ++y) {
    for (int x = 0; x < sample.width; ++x) {
      bottom_row[sample.at(x, y)] = y;
      top_row[sample.at(x, sample.height - 1 - y)] = sample.height - 1 - y;
    }
  }
  int thickness = 0;
  bool plain = true;
  int highest_reach = sample.height;
  for (int y = sample.height - 1; y >= 0; --y) {
    for (int x = 0; x < sample.width; ++x) {
      plain = plain && bottom_row[sample.at(x, y)] == sample.height - 1;
      highest_reach = std::min(highest_reach, top_row[sample.at(x, y)]);
    }
    if (plain || (highest_reach == y && y >= sample.height / 2)) thickness = sample.height - y;
  }
  return thickness;
}

/// Keeps the patterns that the sample has only inside its bottom band to a band as thick in the map.
void confine_band(const formats::ValueGrid& sample, const Census& census, const Rules& rules,
                  Ground& ground) {
  const int thickness = band_thickness(sample);
  const int n = census.patterns.n;
  std::vector<Tile> above = ground.other_rows;
  const std::size_t buried = std::erase_if(above, [&](Tile tile) {
    const int rows_from_bottom = sample.height - census.first_seen[tile].y;
    return rows_from_bottom >= n && rows_from_bottom <= thickness;
  });
  // Without a sky that stretches, the ground is all that can fill a tall map.
  const auto stretches = [&](Tile tile) { return rules.allows(tile, direction::down, tile); };
  if (buried == 0 || std::none_of(above.begin(), above.end(), stretches)) return;
  ground.band_rows = thickness - n + 1;
  ground.band_rows_wrapped = thickness;
  ground.above_band = std::move(above);
}

}  // namespace

Ground find_ground(const formats::ValueGrid& sample, const Census& census, const Rules& rules,
                   const Learning& learning) {
  const std::optional<int> single = single_pattern(census, rules, learning);
  const auto is_ground = [&](int tile) {
    return single ? tile == *single : census.counts_at_bottom[tile] > 0;
  };
  const auto fits_elsewhere = [&](int tile) {
    return single ? tile != *single : census.counts_at_bottom[tile] < census.counts[tile];
  };
  Ground ground;
  ground.last_row = tiles_where(rules, is_ground);
  ground.other_rows = tiles_where(rules, fits_elsewhere);
  confine_band(sample, census, rules, ground);
  if (!learning.periodic) return ground;

  // In a wrapped sample, the ground is the top row of its patterns, with sky below. A map that does not
  // wrap ends with the patterns that stand n - 1 cells above those.
  ground.last_row_wrapped = ground.last_row;
  for (int step = 1; step < learning.n; ++step) {
    const std::vector<Tile> below = std::move(ground.last_row);
    ground.last_row = tiles_where(rules, [&](int tile) {
      const auto supports = [&](Tile lower) { return rules.allows(tile, direction::down, lower); };
      return fits_elsewhere(tile) && std::any_of(below.begin(), below.end(), supports);
    });
  }
  return ground;
}

}  // namespace warpweave::model
