#pragma once

#include "kernels/common/keys.hpp"
#include "kernels/cuda/warp.cuh"

namespace warpweave::kernels::cuda {

/// The cells whose neighbours must be looked at again, in a ring that holds each at most once. The key of
/// an unsettled cell is of no use during a propagation, so it says whether the cell is in the ring:
/// `stale_key` if it is, and less if not. All lanes hold the same `head` and `tail`.
template <bool InShared>
struct Frontier {
  using Cell = std::conditional_t<InShared, u16, u32>;

  /// The key of a cell that has been taken out.
  static constexpr u32 visited_key = 0;

  Cell* ring;
  u32* keys;
  u32 mask;
  u32 head = 0;
  u32 tail = 0;

  __device__ __forceinline__ u32& key(u32 cell) const { return element<InShared>(keys, cell); }
  __device__ __forceinline__ u32 at(u32 position) const { return element<InShared>(ring, position & mask); }

  /// Adds the cell of each lane that `wants` to, packed by ballot. All lanes call it.
  __device__ __forceinline__ void append(bool wants, u32 cell) {
    const u32 lanes = lanes_where(wants);
    if (wants)
      element<InShared>(ring, (tail + __popc(lanes & ((1U << this_lane()) - 1))) & mask) =
          static_cast<Cell>(cell);
    tail += __popc(lanes);
  }

  /// Returns the cell's earlier key. Of all lanes that mark a cell outside the ring, one gets less than
  /// `stale_key`, and must append it.
  __device__ __forceinline__ u32 mark(u32 cell) { return atomicMax(&key(cell), stale_key); }

  /// Like `append`, for cells that may be in the ring already or be named by several lanes. Returns the
  /// cell's earlier key to the lanes that changed one, and `stale_key` to the others.
  __device__ __forceinline__ u32 push(bool changed, u32 cell) {
    const u32 earlier = changed ? mark(cell) : stale_key;
    append(earlier < stale_key, cell);
    __syncwarp();
    return earlier;
  }
};

/// Deals the lanes out over the arcs of several things at once: lane `l` takes slot `l % slots` of thing
/// `l / slots`. A lane left over takes a thing so far on that there never is one.
struct ArcLanes {
  u32 slots;
  u32 things;
  u32 slot;
  u32 thing;

  __device__ explicit ArcLanes(u32 slot_count)
      : slots(slot_count),
        things(warp_size / slots),
        slot(this_lane() % slots),
        thing(this_lane() < things * slots ? this_lane() / slots : 1U << 30) {}
};

}  // namespace warpweave::kernels::cuda
