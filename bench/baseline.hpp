#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "kernels/common/instance.hpp"

namespace warpweave::bench {

/// Classic WFC on a lattice, as the literature has it: a counter of supporters for each cell, tile and
/// direction (AC-4), a linear scan for the least entropy, and a restart of the whole map at a contradiction.
/// It shares with warpweave only the rules, the neighbour table and the starting domains.
class Baseline {
 public:
  explicit Baseline(const kernels::Instance& instance);

  /// One attempt. Returns nothing at a contradiction.
  std::vector<kernels::u16> attempt(std::uint64_t seed);

 private:
  struct Cell {
    int tiles = 0;
    double weight = 0;
    double weighted_logs = 0;
    double entropy = 0;
  };
  struct Ban {
    int cell;
    int tile;
  };

  void reset();
  int next_cell(std::mt19937_64& random) const;
  void decide(int cell, std::mt19937_64& random);
  void ban(int cell, int tile);
  void propagate();

  const kernels::Instance& instance_;
  kernels::Shape shape_;
  size_t tiles_;
  size_t directions_;
  std::vector<double> weights_;
  std::vector<double> weighted_logs_;
  std::vector<std::vector<int>> allowed_;  ///< [tile][direction]

  std::vector<Cell> cells_;
  std::vector<char> possible_;   ///< [cell][tile]
  std::vector<int> supporters_;  ///< [cell][tile][direction from the supporter]
  std::vector<Ban> pending_;
  bool contradiction_ = false;
};

}  // namespace warpweave::bench
