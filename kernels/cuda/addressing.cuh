#pragma once

#include <type_traits>

#include "kernels/common/shared.hpp"

// Array accesses for the hot loops, each one multiply-add and one load. Left to itself, the compiler takes a
// lane's base address apart and works all of it out again for each access, which adds a third to a round.

namespace warpweave::kernels::cuda {

/// An element of one of a warp's own arrays.
template <bool InShared, class Value>
__device__ __forceinline__ Value& element(Value* array, u32 index) {
  if constexpr (InShared) {
    const auto base = static_cast<u32>(__cvta_generic_to_shared(array));
    u32 address = 0;
    asm("mad.lo.u32 %0, %1, %2, %3;" : "=r"(address) : "r"(index), "n"(sizeof(Value)), "r"(base));
    return *static_cast<Value*>(__cvta_shared_to_generic(address));
  } else {
    return array[index];
  }
}

/// A place in global memory that no kernel writes while this one runs. Steps and offsets are in bytes.
class ReadOnly {
 public:
  __device__ explicit ReadOnly(const void* pointer) : address_(__cvta_generic_to_global(pointer)) {}

  template <u32 Step>
  __device__ __forceinline__ ReadOnly at(u32 index) const {
    ReadOnly moved = *this;
    asm("mad.wide.u32 %0, %1, %2, %3;" : "=l"(moved.address_) : "r"(index), "n"(Step), "l"(address_));
    return moved;
  }

  __device__ __forceinline__ ReadOnly at(u32 index, u32 step) const {
    ReadOnly moved = *this;
    asm("mad.wide.u32 %0, %1, %2, %3;" : "=l"(moved.address_) : "r"(index), "r"(step), "l"(address_));
    return moved;
  }

  __device__ __forceinline__ void advance(u32 bytes) { address_ += bytes; }

  /// Loads 1, 2 or a multiple of 4 words.
  template <int Words, u32 Offset = 0>
  __device__ __forceinline__ void load(u32* words) const {
    if constexpr (Words == 1) {
      asm("ld.global.nc.u32 %0, [%1+%2];" : "=r"(words[0]) : "l"(address_), "n"(Offset));
    } else if constexpr (Words == 2) {
      asm("ld.global.nc.v2.u32 {%0, %1}, [%2+%3];"
          : "=r"(words[0]), "=r"(words[1])
          : "l"(address_), "n"(Offset));
    } else {
      asm("ld.global.nc.v4.u32 {%0, %1, %2, %3}, [%4+%5];"
          : "=r"(words[0]), "=r"(words[1]), "=r"(words[2]), "=r"(words[3])
          : "l"(address_), "n"(Offset));
      if constexpr (Words > 4) load<Words - 4, Offset + 16>(words + 4);
    }
  }

  template <u32 Offset = 0>
  __device__ __forceinline__ u32 word() const {
    u32 value = 0;
    load<1, Offset>(&value);
    return value;
  }

  template <u32 Offset = 0>
  __device__ __forceinline__ u64 double_word() const {
    u64 value = 0;
    asm("ld.global.nc.u64 %0, [%1+%2];" : "=l"(value) : "l"(address_), "n"(Offset));
    return value;
  }

 private:
  u64 address_;
};

/// Calls `visit(byte, value)` for the first `Bytes` bytes of some words. `byte` is a compile-time constant.
template <int Bytes, class Visit>
__device__ __forceinline__ void for_each_byte(const u32* words, Visit visit) {
  if constexpr (Bytes > 0) {
    for_each_byte<Bytes - 1>(words, visit);
    constexpr int byte = Bytes - 1;
    u32 value = 0;
    asm("bfe.u32 %0, %1, %2, 8;" : "=r"(value) : "r"(words[byte / 4]), "n"(8 * (byte % 4)));
    visit(std::integral_constant<u32, byte>(), value);
  }
}

}  // namespace warpweave::kernels::cuda
