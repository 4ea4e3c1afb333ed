#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "host/formats/raster.hpp"
#include "host/model/compass.hpp"

namespace warpweave::model {

/// How to learn from an example, with every choice made.
struct Learning {
  bool overlapping = true;
  /// 1 unless `overlapping`.
  int n = 3;
  int symmetry = 1;
  bool periodic = false;
  bool ground = false;
  std::optional<int> ground_pattern = {};
};

/// The n x n square, or the cube, of values that each tile stands for.
struct Patterns {
  int n = 1;
  /// 1 or n.
  int layers = 1;
  std::vector<formats::Value> values;
  /// Whether a map's last patterns reach past its cells. If not, it ends in parts of patterns, which hold
  /// `unknown_value` beyond the edge.
  bool overhang = true;

  std::size_t volume() const { return static_cast<std::size_t>(n) * n * layers; }
  int count() const { return static_cast<int>(values.size() / volume()); }
  std::size_t index(int tile, int x, int y, int z) const { return tile * volume() + (z * n + y) * n + x; }
  formats::Value at(int tile, int x = 0, int y = 0, int z = 0) const { return values[index(tile, x, y, z)]; }
  formats::ValueGrid of(int tile) const;
};

/// What becomes of each value under one turn, and under a mirror. Either is empty if it changes no value.
struct ValueMoves {
  std::vector<formats::Value> turn;
  std::vector<formats::Value> mirror;

  formats::Value posed(formats::Value value, Pose pose) const {
    for (int step = 0; step < pose.turns && !turn.empty(); ++step) value = turn[value];
    return pose.mirrored && !mirror.empty() ? mirror[value] : value;
  }
};

/// Numbers squares of values in the order first seen. The keys are the squares themselves, so none collide.
class PatternIndex {
 public:
  PatternIndex(int n, int layers) : patterns_{n, layers, {}} {}

  /// Both take the square whose corner is (x, y, z), and wrap round the edges of `grid`.
  int add(const formats::ValueGrid& grid, int x = 0, int y = 0, int z = 0);
  std::optional<int> find(const formats::ValueGrid& grid, int x, int y, int z);

  const Patterns& patterns() const { return patterns_; }

 private:
  void read_key(const formats::ValueGrid& grid, int x, int y, int z);

  Patterns patterns_;
  std::unordered_map<std::u16string, int> numbers_;
  std::u16string key_;
};

/// The corner of a square of the sample, and which of its turns and mirrors is meant.
struct Sighting {
  int x = 0;
  int y = 0;
  int z = 0;
  int orientation = 0;
};

/// The patterns of a sample, and where they were seen.
struct Census {
  Patterns patterns;
  std::vector<std::int64_t> counts;
  /// Sightings, upright or mirrored, in the last row of corners. In 3D, those in any pose in the lowest
  /// layer.
  std::vector<std::int64_t> counts_at_bottom;
  /// Sightings in the highest layer of corners.
  std::vector<std::int64_t> counts_at_top;
  /// The sample is read row by row, so no sighting lies higher than the first.
  std::vector<Sighting> first_seen;
  int bottom_middle = 0;
};

/// `shape` has the sample's size, wrap and lattice, and no side shorter than a pattern's. Nothing if there
/// are more than Rules::max_tiles patterns.
std::optional<Census> take_census(const formats::ValueGrid& sample, const Grid& shape,
                                  const ValueMoves& moves, const Learning& learning);

/// Two patterns are neighbours where they agree on their overlap.
void allow_overlaps(const Patterns& patterns, Rules& rules);
/// As `allow_overlaps`. Names say where each was first seen.
void add_overlap_rules(const Census& census, Rules& rules);

}  // namespace warpweave::model
