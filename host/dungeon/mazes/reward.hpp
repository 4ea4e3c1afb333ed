#pragma once

#include <cstdint>
#include <span>

#include "host/dungeon/mazes/bitboard.hpp"

namespace warpweave::dungeon {

/// Sums over tries, each of one maze with one placement. They are whole numbers, so their order is no matter.
struct RewardTally {
  std::int64_t tries = 0;
  std::int64_t playable = 0;
  std::int64_t steps = 0;
  std::int64_t right_angles = 0;
  std::int64_t isolated_walls = 0;
  /// How far the number of pits is from that wanted.
  std::int64_t stray_pits = 0;

  void add(const Terrain& terrain, const MazePlacement& placement, int wanted_pits);
  /// The mean of 0.8 x non-linearity - isolated walls - pits, each as a share of its most.
  double reward() const;
};

/// As `MazeScore::diversity`. Their number is a multiple of 32.
double diversity_of(std::span<const Terrain> terrains);

/// As `MazeNetwork::held_out_score`.
MazeScore held_out_score(std::span<const float> weights);

}  // namespace warpweave::dungeon
