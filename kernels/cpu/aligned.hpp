#pragma once

#include <new>
#include <vector>

namespace warpweave::kernels::cpu {

/// Starts arrays on a cache line. A vector that straddles two lines cannot be forwarded from a store.
template <class Value>
struct LineAllocator {
  using value_type = Value;
  static constexpr std::align_val_t alignment{64};

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  Value* allocate(std::size_t count) {
    return static_cast<Value*>(::operator new(count * sizeof(Value), alignment));
  }
  void deallocate(Value* memory, std::size_t /*count*/) { ::operator delete(memory, alignment); }
  bool operator==(const LineAllocator&) const = default;
};

template <class Value>
using AlignedVector = std::vector<Value, LineAllocator<Value>>;

}  // namespace warpweave::kernels::cpu
