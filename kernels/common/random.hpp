#pragma once

#include "kernels/common/shared.hpp"

namespace warpweave::kernels {

struct RandomBlock {
  u32 word[4];
};

/// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3", 2011).
WW_SHARED RandomBlock philox(RandomBlock counter, u64 key) {
  auto key_low = static_cast<u32>(key);
  auto key_high = static_cast<u32>(key >> 32);
  for (int round = 0; round < 10; ++round) {
    const u64 first = u64{0xD2511F53} * counter.word[0];
    const u64 second = u64{0xCD9E8D57} * counter.word[2];
    counter = {{static_cast<u32>(second >> 32) ^ counter.word[1] ^ key_low, static_cast<u32>(second),
                static_cast<u32>(first >> 32) ^ counter.word[3] ^ key_high, static_cast<u32>(first)}};
    key_low += 0x9E3779B9;
    key_high += 0xBB67AE85;
  }
  return counter;
}

/// The random numbers of one attempt at one window. Decision `step` takes word `step % 4` of block
/// `step / 4`, so any of them can be computed without the others.
struct RandomStream {
  u64 seed;
  u32 sweep;
  u32 window;
  u32 attempt;

  WW_SHARED RandomBlock block(u32 index) const { return philox({{index, attempt, window, sweep}}, seed); }
  /// A block that no decision uses, for breaking ties.
  WW_SHARED RandomBlock tie_block() const { return block(0xFFFFFFFF); }
};

}  // namespace warpweave::kernels
