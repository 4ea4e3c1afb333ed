// The reduction that finds the cell to decide next.

#if defined(WARPWEAVE_LEAST_KEY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WARPWEAVE_LEAST_KEY_INL
#undef WARPWEAVE_LEAST_KEY_INL
#else
#define WARPWEAVE_LEAST_KEY_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>

#include "kernels/common/keys.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The least of `count` aligned keys, a multiple of 64.
HWY_INLINE u32 least_of(const u32* keys, u32 count) {
  const hn::CappedTag<u32, 16> tag;
  const size_t lanes = hn::Lanes(tag);
  auto even = hn::Set(tag, ~0U);
  auto odd = even;
  for (const u32* end = keys + count; keys != end; keys += 64) {
    for (size_t i = 0; i < 64; i += 2 * lanes) {
      even = hn::Min(even, hn::Load(tag, keys + i));
      odd = hn::Min(odd, hn::Load(tag, keys + i + lanes));
    }
  }
  return hn::GetLane(hn::MinOfLanes(tag, hn::Min(even, odd)));
}

/// A small window's keys are simply scanned. A large one's are cut into 64 blocks at most, and only the
/// blocks that changed are scanned again.
class LeastKey {
 public:
  /// `keys` is a multiple of 64.
  void resize(u32 keys) {
    keys_ = keys;
    shift_ = std::max(7, static_cast<int>(std::bit_width((keys - 1) / blocks)));
    minima_.fill(settled_mark);
  }

  /// Cell `c` is in block `c >> block_shift()`.
  int block_shift() const { return shift_; }
  void mark(u64 changed_blocks) { changed_ |= changed_blocks; }
  void mark_all() { changed_ = ~u64{0} >> (blocks - 1 - ((keys_ - 1) >> shift_)); }

  HWY_INLINE u32 find(const u32* keys) {
    if (keys_ <= scanned_whole) return least_of(keys, keys_);
    for (; changed_ != 0; changed_ &= changed_ - 1) {
      const u32 block = std::countr_zero(changed_);
      const u32 begin = block << shift_;
      minima_[block] = least_of(keys + begin, std::min(1U << shift_, keys_ - begin));
    }
    return least_of(minima_.data(), blocks);
  }

 private:
  static constexpr u32 blocks = 64;
  static constexpr u32 scanned_whole = HWY_MAX_BYTES * 16;

  alignas(64) std::array<u32, blocks> minima_{};
  u64 changed_ = 0;
  u32 keys_ = 0;
  int shift_ = 0;
};

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
