#pragma once

#include "kernels/common/keys.hpp"
#include "kernels/cuda/warp.cuh"

namespace warpweave::kernels::cuda {

/// Keys are padded with settled ones to a multiple of what a warp loads at once.
inline constexpr u32 key_padding = 4 * warp_size;

/// The reduction that finds the cell to decide next. Keys in shared memory are few enough to scan. Of more,
/// each lane keeps the least of one block, and only the blocks that changed are scanned again.
template <bool InShared>
class LeastKey {
 public:
  __device__ explicit LeastKey(u32 padded_keys)
      : keys_(padded_keys), shift_(max(7, 32 - leading_zeros((padded_keys - 1) / warp_size))) {}

  /// Any lane may call it.
  __device__ __forceinline__ void mark(u32 cell) {
    if constexpr (!InShared) changed_ |= 1U << (cell >> shift_);
  }

  /// All lanes call it.
  __device__ __forceinline__ u32 find(const u32* keys) {
    return InShared ? least_of(keys, keys_) : least_of_blocks(keys);
  }

 private:
  __device__ __forceinline__ u32 least_of_blocks(const u32* keys) {
    for (u32 changed = warp_or(changed_); changed != 0; changed &= changed - 1) {
      const u32 block = lowest_bit(changed);
      const u32 least = least_of(keys + (block << shift_), min(1U << shift_, keys_ - (block << shift_)));
      if (block == this_lane()) least_of_block_ = least;
    }
    changed_ = 0;
    return warp_min(least_of_block_);
  }

  __device__ __forceinline__ static u32 least_of(const u32* first, u32 count) {
    constexpr u32 unrolled = InShared ? 5 : 1;
    const auto* keys = reinterpret_cast<const uint4*>(first) + this_lane();
    const auto least_of_four = [&](u32 load) {
      const uint4 four = keys[load * warp_size];
      return min(min(four.x, four.y), min(four.z, four.w));
    };
    const u32 loads = count / key_padding;
    u32 least = least_of_four(0);
#pragma unroll
    for (u32 load = 1; load <= unrolled; ++load) {
      if (load == loads) return warp_min(least);
      if (load < unrolled) least = min(least, least_of_four(load));
    }
#pragma unroll 1
    for (u32 load = unrolled; load < loads; ++load) least = min(least, least_of_four(load));
    return warp_min(least);
  }

  u32 keys_;
  u32 shift_;
  u32 changed_ = 0;  ///< The blocks in which this lane has changed a key.
  u32 least_of_block_ = settled_mark;
};

}  // namespace warpweave::kernels::cuda
