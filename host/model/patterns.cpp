#include "host/model/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/model/limits.hpp"
#include "host/model/orientation.hpp"
#include "host/model/rule_blocks.hpp"

namespace warpweave::model {
using formats::ValueGrid;
namespace {

std::u16string part_of(const Patterns& patterns, int tile, const Region& part) {
  std::u16string values;
  for (int z = 0; z < part.depth; ++z) {
    for (int y = 0; y < part.height; ++y) {
      for (int x = 0; x < part.width; ++x)
        values.push_back(patterns.at(tile, part.x + x, part.y + y, part.z + z));
    }
  }
  return values;
}

/// Sorts the patterns into classes by what they show a neighbour, and pairs whole classes.
void allow_overlaps_towards(const Patterns& patterns, Direction towards, Rules& rules) {
  const int dx = towards == direction::right;
  const int dy = towards == direction::down;
  const int dz = towards == direction::next_layer;
  const Region near{0, 0, patterns.n - dx, patterns.n - dy, 0, patterns.layers - dz};
  const Region far{dx, dy, near.width, near.height, dz, near.depth};
  struct Overlap {
    std::vector<Tile> before;
    std::vector<Tile> after;
  };
  std::unordered_map<std::u16string, Overlap> overlaps;
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    overlaps[part_of(patterns, tile, far)].before.push_back(tile);
    overlaps[part_of(patterns, tile, near)].after.push_back(tile);
  }
  for (const auto& [values, overlap] : overlaps) set_pairs(rules, overlap.before, towards, overlap.after);
}

struct Times {
  std::int64_t anywhere = 0;
  std::int64_t at_bottom = 0;
  std::int64_t at_top = 0;
};

void count(Census& census, std::size_t pattern, Sighting sighting, Times times) {
  if (pattern == census.counts.size()) {
    census.first_seen.push_back(sighting);
    census.counts.push_back(0);
    census.counts_at_bottom.push_back(0);
    census.counts_at_top.push_back(0);
  }
  census.counts[pattern] += times.anywhere;
  census.counts_at_bottom[pattern] += times.at_bottom;
  census.counts_at_top[pattern] += times.at_top;
}

std::optional<Census> count_upright(const ValueGrid& sample, const Grid& shape, int n) {
  const bool is_volume = shape.lattice == Lattice::cubic;
  const int columns = sample.width - (shape.wrap_x ? 0 : n - 1);
  const int rows = sample.height - (shape.wrap_y ? 0 : n - 1);
  const int layers = sample.depth - (shape.wrap_z || !is_volume ? 0 : n - 1);
  Census census;
  PatternIndex index(n, is_volume ? n : 1);
  const int too_many = max_patterns(index.patterns().volume());
  for (int z = 0; z < layers; ++z) {
    for (int y = 0; y < rows; ++y) {
      for (int x = 0; x < columns; ++x) {
        const int pattern = index.add(sample, x, y, z);
        if (pattern == too_many) return std::nullopt;
        count(census, pattern, {x, y, z}, {1, is_volume ? z == 0 : y == rows - 1, z == layers - 1});
      }
    }
  }
  census.bottom_middle = index.add(sample, columns / 2, rows - 1);
  census.patterns = index.patterns();
  return census;
}

std::string name_of(int pattern, Sighting first, bool is_volume) {
  return fmt::format("pattern {} (at {}, {}{} in the sample{}{})", pattern, first.x, first.y,
                     is_volume ? fmt::format(", {}", first.z) : "", first.orientation >= 2 ? ", turned" : "",
                     first.orientation % 2 != 0 ? ", mirrored" : "");
}

}  // namespace

ValueGrid Patterns::of(int tile) const {
  ValueGrid pattern = ValueGrid::box(n, n, layers);
  std::copy_n(&values[tile * volume()], volume(), pattern.items.begin());
  return pattern;
}

void PatternIndex::read_key(const ValueGrid& grid, int x, int y, int z) {
  const auto wrap = [](int place, int side) { return place < side ? place : place - side; };
  const int inside = std::min(patterns_.n, grid.width - x);
  key_.resize(patterns_.volume());
  char16_t* out = key_.data();
  for (int dz = 0; dz < patterns_.layers; ++dz) {
    for (int dy = 0; dy < patterns_.n; ++dy) {
      const formats::Value* const row = &grid.at(0, wrap(y + dy, grid.height), wrap(z + dz, grid.depth));
      out = std::copy_n(row + x, inside, out);
      out = std::copy_n(row, patterns_.n - inside, out);
    }
  }
}

int PatternIndex::add(const ValueGrid& grid, int x, int y, int z) {
  read_key(grid, x, y, z);
  const auto [entry, is_new] = numbers_.try_emplace(key_, numbers_.size());
  if (is_new) patterns_.values.insert(patterns_.values.end(), key_.begin(), key_.end());
  return entry->second;
}

std::optional<int> PatternIndex::find(const ValueGrid& grid, int x, int y, int z) {
  read_key(grid, x, y, z);
  const auto entry = numbers_.find(key_);
  return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
}

// Turning only the distinct patterns gives the same order as turning each sighting, for less work.
std::optional<Census> take_census(const ValueGrid& sample, const Grid& shape, const ValueMoves& moves,
                                  const Learning& learning) {
  const std::optional<Census> upright = count_upright(sample, shape, learning.n);
  if (!upright) return std::nullopt;
  Census census;
  PatternIndex index(learning.n, upright->patterns.layers);
  for (int seen = 0; seen < upright->patterns.count(); ++seen) {
    const Sighting corner = upright->first_seen[seen];
    const ValueGrid original = upright->patterns.of(seen);
    for (int k = 0; k < learning.symmetry; ++k) {
      ValueGrid moved = posed(original, nth_pose(k));
      for (formats::Value& value : moved.items) value = moves.posed(value, nth_pose(k));
      const int pattern = index.add(moved);
      if (pattern == max_patterns(original.items.size())) return std::nullopt;
      const bool keeps_bottom = k < 2 || shape.lattice == Lattice::cubic;
      count(census, pattern, {corner.x, corner.y, corner.z, k},
            {upright->counts[seen], keeps_bottom ? upright->counts_at_bottom[seen] : 0,
             upright->counts_at_top[seen]});
      if (k == 0 && seen == upright->bottom_middle) census.bottom_middle = pattern;
    }
  }
  census.patterns = index.patterns();
  return census;
}

void allow_overlaps(const Patterns& patterns, Rules& rules) {
  for (Direction towards = 0; towards < rules.directions(); towards += 2)
    allow_overlaps_towards(patterns, towards, rules);
}

void add_overlap_rules(const Census& census, Rules& rules) {
  const bool is_volume = rules.directions() > direction::next_layer;
  for (int tile = 0; tile < rules.tiles(); ++tile)
    rules.set_name(tile, name_of(tile, census.first_seen[tile], is_volume));
  allow_overlaps(census.patterns, rules);
}

}  // namespace warpweave::model
