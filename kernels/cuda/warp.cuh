#pragma once

#include <cub/version.cuh>
#include <cub/warp/warp_reduce.cuh>
#include <cub/warp/warp_scan.cuh>
#include <cuda/functional>

#include "kernels/cuda/addressing.cuh"
#include "kernels/cuda/views.cuh"

// Steps that all 32 lanes of a warp take together. Each lane gets the result. None of them orders memory:
// a lane sees what another has written only after a __syncwarp().

namespace warpweave::kernels::cuda {

inline constexpr u32 all_lanes = 0xFFFFFFFF;

__device__ __forceinline__ u32 this_lane() { return threadIdx.x % warp_size; }
__device__ __forceinline__ bool any_lane(bool holds) { return __any_sync(all_lanes, holds); }
__device__ __forceinline__ u32 lanes_where(bool holds) { return __ballot_sync(all_lanes, holds); }
__device__ __forceinline__ u32 from_lane(u32 value, u32 lane) { return __shfl_sync(all_lanes, value, lane); }
__device__ __forceinline__ u32 lowest_bit(u32 bits) { return __ffs(bits) - 1; }

// CUB asks for a __syncwarp() before its storage is used again. A whole warp works by shuffles and stores
// nothing there, so none is needed, and a block's static shared memory is a few bytes.
static_assert(sizeof(cub::WarpReduce<u32>::TempStorage) < sizeof(u32));
static_assert(sizeof(cub::WarpScan<u32>::TempStorage) < sizeof(u32));

template <class Operation>
__device__ __forceinline__ u32 warp_reduce(u32 value, Operation operation) {
  using Reduce = cub::WarpReduce<u32>;
  __shared__ Reduce::TempStorage storage[max_warps_in_block];
  return from_lane(Reduce(storage[threadIdx.x / warp_size]).Reduce(value, operation), 0);
}

__device__ __forceinline__ u32 warp_min(u32 value) {
#if CUB_VERSION >= 200800
  return warp_reduce(value, ::cuda::minimum<>{});
#else
  return warp_reduce(value, cub::Min{});
#endif
}

__device__ __forceinline__ u32 warp_or(u32 value) {
  return warp_reduce(value, [](u32 a, u32 b) { return a | b; });
}

/// The sum over this lane and those before it.
__device__ __forceinline__ u32 running_sum(u32 value, u32& total) {
  using Scan = cub::WarpScan<u32>;
  __shared__ Scan::TempStorage storage[max_warps_in_block];
  u32 sum = 0;
  Scan(storage[threadIdx.x / warp_size]).InclusiveSum(value, sum, total);
  return sum;
}

/// Calls `visit(tile)` for the tiles in words `begin` to `end` of a set, on the calling lane alone.
template <class Visit>
__device__ __forceinline__ void for_tiles_in(const u32* set, u32 begin, u32 end, Visit visit) {
#pragma unroll 1
  for (u32 word = begin; word < end; ++word) {
    for (u32 bits = set[word]; bits != 0; bits &= bits - 1) visit(word * 32 + lowest_bit(bits));
  }
}

/// The weighted choice from a set of any width. Each lane weighs a stretch of its words.
__device__ __forceinline__ u32 choose_tile(const u32* set, u32 words, const u32* weights, u32 random) {
  const u32 stretch = divide_up(words, warp_size);
  const u32 begin = this_lane() * stretch;
  const u32 end = min(begin + stretch, words);
  u32 weight = 0;
  u32 count = 0;
  for_tiles_in(set, begin, end, [&](u32 tile) {
    weight += __ldg(weights + tile);
    ++count;
  });
  const bool weightless = !any_lane(weight != 0);
  if (weightless) weight = count;

  u32 total = 0;
  u32 before = running_sum(weight, total) - weight;
  const u32 threshold = choice_threshold(random, total);
  const bool has_it = before <= threshold && threshold - before < weight;
  u32 chosen = 0;
  if (has_it) {
    for_tiles_in(set, begin, end, [&](u32 tile) {
      if (before <= threshold) chosen = tile;
      before += weightless ? 1 : __ldg(weights + tile);
    });
  }
  return from_lane(chosen, lowest_bit(lanes_where(has_it)));
}

}  // namespace warpweave::kernels::cuda
