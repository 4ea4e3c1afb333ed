#include "host/model/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/model/orientation.hpp"

namespace warpweave::model {
using formats::ValueGrid;
namespace {

ValueGrid square_of(const Patterns& patterns, int tile) {
  ValueGrid square(patterns.n, patterns.n);
  std::copy_n(&patterns.values[tile * square.items.size()], square.items.size(), square.items.begin());
  return square;
}

std::u16string part_of(const Patterns& patterns, int tile, const Region& part) {
  std::u16string values;
  for (int y = 0; y < part.height; ++y) {
    for (int x = 0; x < part.width; ++x) values.push_back(patterns.at(tile, part.x + x, part.y + y));
  }
  return values;
}

/// Sorts the patterns into classes by what they show a neighbour, so the work follows the allowed pairs.
void allow_overlaps(const Patterns& patterns, Direction towards, int dx, int dy, Rules& rules) {
  const Region near{0, 0, patterns.n - dx, patterns.n - dy};
  const Region far{dx, dy, near.width, near.height};
  std::unordered_map<std::u16string, std::vector<int>> starting_with;
  for (int tile = 0; tile < rules.tiles(); ++tile)
    starting_with[part_of(patterns, tile, near)].push_back(tile);
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    for (const int neighbour : starting_with[part_of(patterns, tile, far)])
      rules.allow(tile, towards, neighbour);
  }
}

void count(Census& census, std::size_t pattern, Sighting sighting, std::int64_t times,
           std::int64_t times_at_bottom) {
  if (pattern == census.counts.size()) {
    census.first_seen.push_back(sighting);
    census.counts.push_back(0);
    census.counts_at_bottom.push_back(0);
  }
  census.counts[pattern] += times;
  census.counts_at_bottom[pattern] += times_at_bottom;
}

std::optional<Census> count_upright(const ValueGrid& sample, const ModelOptions& options) {
  const int margin = options.periodic_input ? 0 : options.n - 1;
  const int columns = sample.width - margin;
  const int rows = sample.height - margin;
  Census census;
  PatternIndex index(options.n);
  for (int y = 0; y < rows; ++y) {
    for (int x = 0; x < columns; ++x) {
      const int pattern = index.add(sample, x, y);
      if (pattern == Rules::max_tiles) return std::nullopt;
      count(census, pattern, {x, y}, 1, y == rows - 1);
    }
  }
  census.bottom_middle = index.add(sample, columns / 2, rows - 1);
  census.patterns = index.patterns();
  return census;
}

std::string name_of(int pattern, Sighting first) {
  return fmt::format("pattern {} (at {}, {} in the sample{}{})", pattern, first.x, first.y,
                     first.orientation >= 2 ? ", turned" : "",
                     first.orientation % 2 != 0 ? ", mirrored" : "");
}

}  // namespace

PatternIndex::PatternIndex(const Patterns& patterns) : PatternIndex(patterns.n) {
  for (int tile = 0; tile < patterns.count(); ++tile) add(square_of(patterns, tile));
}

void PatternIndex::read_key(const ValueGrid& grid, int x, int y) {
  const auto wrap = [](int place, int side) { return place < side ? place : place - side; };
  key_.clear();
  for (int dy = 0; dy < patterns_.n; ++dy) {
    for (int dx = 0; dx < patterns_.n; ++dx)
      key_.push_back(grid.at(wrap(x + dx, grid.width), wrap(y + dy, grid.height)));
  }
}

int PatternIndex::add(const ValueGrid& grid, int x, int y) {
  read_key(grid, x, y);
  const auto [entry, is_new] = numbers_.try_emplace(key_, numbers_.size());
  if (is_new) patterns_.values.insert(patterns_.values.end(), key_.begin(), key_.end());
  return entry->second;
}

std::optional<int> PatternIndex::find(const ValueGrid& grid, int x, int y) {
  read_key(grid, x, y);
  const auto entry = numbers_.find(key_);
  return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
}

// Turning only the distinct patterns gives the same order as turning each sighting, for less work.
std::optional<Census> take_census(const ValueGrid& sample, const ModelOptions& options) {
  const std::optional<Census> upright = count_upright(sample, options);
  if (!upright) return std::nullopt;
  Census census;
  PatternIndex index(options.n);
  for (int seen = 0; seen < upright->patterns.count(); ++seen) {
    const Sighting corner = upright->first_seen[seen];
    ValueGrid square = square_of(upright->patterns, seen);
    for (int k = 0; k < options.symmetry; ++k) {
      if (k > 0 && k % 2 == 0) square = turned(square);
      const int pattern = index.add(k % 2 == 0 ? square : mirrored(square));
      if (pattern == Rules::max_tiles) return std::nullopt;
      count(census, pattern, {corner.x, corner.y, k}, upright->counts[seen],
            k < 2 ? upright->counts_at_bottom[seen] : 0);
      if (k == 0 && seen == upright->bottom_middle) census.bottom_middle = pattern;
    }
  }
  census.patterns = index.patterns();
  return census;
}

Rules overlap_rules(const Census& census) {
  Rules rules(census.patterns.count());
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    rules.set_weight(tile, static_cast<double>(census.counts[tile]));
    rules.set_name(tile, name_of(tile, census.first_seen[tile]));
  }
  allow_overlaps(census.patterns, direction::right, 1, 0, rules);
  allow_overlaps(census.patterns, direction::down, 0, 1, rules);
  return rules;
}

}  // namespace warpweave::model
