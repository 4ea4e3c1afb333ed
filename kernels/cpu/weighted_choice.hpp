#pragma once

#include "kernels/common/entropy.hpp"

namespace warpweave::kernels::cpu {

/// The weighted choice from a set that is not empty, tile by tile.
inline u32 choose_tile(const u64* set, int words, const u32* weights, u32 random) {
  u32 total = 0;
  u32 tiles = 0;
  for_each_tile(set, words, [&](int tile) {
    total += weights[tile];
    ++tiles;
  });
  const bool weightless = total == 0;
  u32 rest = choice_threshold(random, weightless ? tiles : total);
  for (int word = 0;; ++word) {
    for (u64 bits = set[word]; bits != 0; bits &= bits - 1) {
      const u32 tile = word * 64 + std::countr_zero(bits);
      const u32 weight = weightless ? 1 : weights[tile];
      if (rest < weight) return tile;
      rest -= weight;
    }
  }
}

}  // namespace warpweave::kernels::cpu
