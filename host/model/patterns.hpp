#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

/// The n x n square of values that each tile stands for.
struct Patterns {
  int n = 1;
  std::vector<formats::Value> values;

  int count() const { return static_cast<int>(values.size()) / (n * n); }
  formats::Value at(int tile, int x, int y) const { return values[(tile * n + y) * n + x]; }
};

/// Numbers squares of values in the order first seen. The keys are the squares themselves, so none collide.
class PatternIndex {
 public:
  explicit PatternIndex(int n) : patterns_{n, {}} {}
  explicit PatternIndex(const Patterns& patterns);

  /// Both take the square whose corner is (x, y), and wrap round the edges of `grid`.
  int add(const formats::ValueGrid& grid, int x = 0, int y = 0);
  std::optional<int> find(const formats::ValueGrid& grid, int x, int y);

  const Patterns& patterns() const { return patterns_; }

 private:
  void read_key(const formats::ValueGrid& grid, int x, int y);

  Patterns patterns_;
  std::unordered_map<std::u16string, int> numbers_;
  std::u16string key_;
};

/// The corner of a square of the sample, and which of its 8 turns and mirrors is meant.
struct Sighting {
  int x = 0;
  int y = 0;
  int orientation = 0;
};

/// The patterns of a sample, and where they were seen.
struct Census {
  Patterns patterns;
  std::vector<std::int64_t> counts;
  /// Sightings, upright or mirrored, in the last row of corners.
  std::vector<std::int64_t> counts_at_bottom;
  /// The sample is read row by row, so no sighting lies higher than the first.
  std::vector<Sighting> first_seen;
  int bottom_middle = 0;
};

/// Nothing if there are more than Rules::max_tiles patterns. The sample is at least n x n.
std::optional<Census> take_census(const formats::ValueGrid& sample, const ModelOptions& options);

/// Two patterns are neighbours where they agree on their overlap. Weights are the counts, and names say where
/// each was first seen.
Rules overlap_rules(const Census& census);

}  // namespace warpweave::model
