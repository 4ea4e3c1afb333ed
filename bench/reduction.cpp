#include "bench/reduction.hpp"

#include <stdexcept>

#include "host/batch/stopwatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/reduction.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "kernels/cpu/aligned.hpp"
#include "kernels/cpu/least_key-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

void drain_keys(u32* keys, u32 padded, u32 count, u32* taken) {
  LeastKey least_key;
  least_key.resize(padded);
  least_key.mark_all();
  for (u32 i = 0; i < count; ++i) {
    taken[i] = least_key.find(keys);
    const u32 cell = taken[i] & tie_mask;
    keys[cell] = settled_mark;
    least_key.mark(u64{1} << (cell >> least_key.block_shift()));
  }
}

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace warpweave::kernels::cpu {
namespace {

HWY_EXPORT(drain_keys);

bench::Measurement drain_on_host(std::span<u32> keys, u32 padded, u32 count, std::span<u32> taken) {
  const batch::Stopwatch stopwatch;
  for (size_t window = 0; window < keys.size() / padded; ++window)
    HWY_DYNAMIC_DISPATCH(drain_keys)(&keys[window * padded], padded, count, &taken[window * count]);
  return {stopwatch.seconds()};
}

}  // namespace
}  // namespace warpweave::kernels::cpu

namespace warpweave::bench {

#ifndef WARPWEAVE_HAS_CUDA
Measurement drain_on_device(std::span<const std::uint32_t> /*keys*/, std::uint32_t /*padded*/,
                            std::uint32_t /*count*/, std::span<std::uint32_t> /*taken*/) {
  throw std::runtime_error("this build has no CUDA back end");
}
#endif

Trial reduction_trial(Backend backend, int keys_of_a_window, int windows) {
  using kernels::u32;
  const auto count = static_cast<u32>(keys_of_a_window);
  const u32 padded = kernels::round_up(count, 128U);
  return [=, seed = kernels::u64{0}]() mutable {
    kernels::cpu::AlignedVector<u32> keys(size_t{padded} * windows, kernels::settled_mark);
    std::vector<u32> expected;
    for (size_t first = 0; first < keys.size(); first += padded, ++seed) {
      for (u32 cell = 0; cell < count; ++cell) {
        const u32 level = kernels::philox({{cell, 0, 0, 0}}, seed).word[0] % kernels::max_level;
        expected.push_back(keys[first + cell] = kernels::undecided_key(level, cell));
      }
      std::sort(expected.end() - count, expected.end());
    }
    std::vector<u32> taken(expected.size());
    Measurement measurement = backend == Backend::cuda
                                  ? drain_on_device(keys, padded, count, taken)
                                  : kernels::cpu::drain_on_host(keys, padded, count, taken);
    if (taken != expected) throw std::logic_error("the reduction missed a least key");
    measurement.cells = taken.size();
    measurement.maps = measurement.solved = windows;
    return measurement;
  };
}

}  // namespace warpweave::bench
#endif
