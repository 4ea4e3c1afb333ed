#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

// WW_SHARED marks a rule that both processors run. WW_KERNEL marks a template that runs wherever it is
// compiled: on the GPU in a .cu file, on the CPU elsewhere.
#ifdef __CUDACC__
#define WW_SHARED __host__ __device__ __forceinline__
#define WW_KERNEL __device__ __forceinline__
#else
#define WW_SHARED inline
#define WW_KERNEL inline
#endif

namespace warpweave::kernels {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;

/// What a map holds in a cell that no window has solved yet.
inline constexpr u16 unsolved = 0xFFFF;

/// `value` must not be 0.
WW_SHARED int leading_zeros(u32 value) {
#ifdef __CUDA_ARCH__
  return __clz(static_cast<int>(value));
#else
  return __builtin_clz(value);
#endif
}

template <class Integer>
WW_SHARED constexpr Integer divide_up(Integer value, Integer divisor) {
  return value / divisor + (value % divisor != 0);
}

template <class Integer>
WW_SHARED constexpr Integer round_up(Integer value, Integer multiple) {
  return divide_up(value, multiple) * multiple;
}

/// Tile sets are arrays of 64-bit words: tile `t` is bit `t % 64` of word `t / 64`.
WW_SHARED bool contains(const u64* set, u32 tile) { return (set[tile / 64] >> (tile % 64)) & 1; }

inline void insert(u64* set, u32 tile) { set[tile / 64] |= u64{1} << (tile % 64); }

inline int tile_count(const u64* set, int words) {
  int count = 0;
  for (int word = 0; word < words; ++word) count += std::popcount(set[word]);
  return count;
}

/// Calls `visit(tile)` for each tile of a set, in rising order.
template <class Visit>
inline void for_each_tile(const u64* set, int words, Visit visit) {
  for (int word = 0; word < words; ++word) {
    for (u64 bits = set[word]; bits != 0; bits &= bits - 1) visit(word * 64 + std::countr_zero(bits));
  }
}

}  // namespace warpweave::kernels
