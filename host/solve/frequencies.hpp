#pragma once

#include <span>
#include <vector>

#include "kernels/common/shared.hpp"
#include "warpweave/problem.hpp"

namespace warpweave {

/// How often each tile appears in some cells. Excluded cells do not count.
class Frequencies {
 public:
  /// Distances are total variations, in thousandths.
  static constexpr int farthest = 1000;

  explicit Frequencies(int tiles) : counts_(tiles) {}

  void add(std::span<const Tile> tiles) {
    for (const Tile tile : tiles) {
      if (tile != no_tile) ++counts_[tile];
    }
  }

  kernels::i64 total() const;
  /// 0 if either has no cells. Each may have up to 2^24.
  int distance_to(const Frequencies& other) const;
  /// The sum of the squares of the counts, which is least where the tiles are most varied.
  kernels::i64 sameness() const;

 private:
  std::vector<kernels::i64> counts_;
};

}  // namespace warpweave
