#pragma once

#include "kernels/common/entropy.hpp"
#include "kernels/common/random.hpp"

// Each cell of a window has a 32-bit key, and the cell of least key is decided next.
//   undecided: its level (14 bits), then its place in the tie order (18 bits)
//   settled:   `settled_mark`, then its one tile (16 bits)
// A cell's key turns settled only once a propagation has succeeded. Which cells a failed propagation
// reached depends on its schedule, so repairs look at the keys alone.

namespace warpweave::kernels {

inline constexpr int tie_bits = 18;
inline constexpr u32 tie_mask = (1U << tie_bits) - 1;
inline constexpr int max_window_cells = 1 << tie_bits;

/// Above every undecided key and below every settled one: a key that is yet to be worked out.
inline constexpr u32 stale_key = (max_level + 1) << tie_bits;
inline constexpr u32 settled_mark = 0xFFFF0000;

WW_SHARED bool is_settled(u32 key) { return key >= settled_mark; }
WW_SHARED u32 settled_key(u32 tile) { return settled_mark | tile; }
WW_SHARED u32 tile_of_key(u32 key) { return key & 0xFFFF; }

/// The inverse of an odd number modulo 2^32, by Newton's method.
constexpr u32 odd_inverse(u32 odd) {
  u32 inverse = odd;
  for (int step = 0; step < 4; ++step) inverse *= 2 - odd * inverse;
  return inverse;
}

/// A keyed shuffle of a window's cells. It can be undone, so the least key also names its cell.
class TieOrder {
 public:
  /// Reading order.
  TieOrder() = default;

  WW_SHARED explicit TieOrder(const RandomBlock& random)
      : offset_(random.word[0]),
        flips_(random.word[1]),
        factor_(factor),
        inverse_(inverse),
        fold_(tie_bits / 2) {}

  WW_SHARED u32 place_of(u32 cell) const {
    const u32 mixed = (cell * factor_ + offset_) & tie_mask;
    return ((mixed ^ (mixed >> fold_) ^ flips_) * factor_) & tie_mask;
  }

  WW_SHARED u32 cell_of(u32 key) const {
    const u32 folded = ((key * inverse_) ^ flips_) & tie_mask;
    return (((folded ^ (folded >> fold_)) - offset_) * inverse_) & tie_mask;
  }

 private:
  static constexpr u32 factor = 0x278DD;  // Odd, and near 2^18 over the golden ratio.
  static constexpr u32 inverse = odd_inverse(factor);

  u32 offset_ = 0;
  u32 flips_ = 0;
  u32 factor_ = 1;
  u32 inverse_ = 1;
  u32 fold_ = tie_bits;
};

WW_SHARED u32 undecided_key(u32 level, u32 place) { return (level << tie_bits) | place; }

}  // namespace warpweave::kernels
