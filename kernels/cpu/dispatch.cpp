// Compiles the waves for each instruction set, and chooses among them when the program runs.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/dispatch.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "kernels/cpu/counted_domains-inl.hpp"
#include "kernels/cpu/table_domains-inl.hpp"
#include "kernels/cpu/wave_of-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

template <class Domains>
std::unique_ptr<WaveMaker> maker_of(const Instance& instance, typename Domains::Tables tables) {
  return std::make_unique<WaveMakerOf<Domains>>(instance, std::move(tables));
}

std::unique_ptr<WaveMaker> counting_maker(const Instance& instance) {
  SupportCounts tables(instance);
  if (tables.has_rows()) return maker_of<CountedDomains<u8, true>>(instance, std::move(tables));
  if (tables.fits_bytes) return maker_of<CountedDomains<u8, false>>(instance, std::move(tables));
  return maker_of<CountedDomains<u16, false>>(instance, std::move(tables));
}

/// Takes the narrowest tables that hold the instance's tiles.
template <int Directions, int Bytes, int... Wider>
std::unique_ptr<WaveMaker> narrowest_maker(const Instance& instance) {
  using Domains = TableDomains<Bytes, Directions>;
  if (instance.tiles <= 8 * Bytes) return maker_of<Domains>(instance, typename Domains::Tables(instance));
  if constexpr (sizeof...(Wider) > 0) return narrowest_maker<Directions, Wider...>(instance);
  return counting_maker(instance);
}

// Past 256 tiles the tables outgrow a 1 MiB cache, and counting is faster. Without wide vectors that
// happens sooner.
std::unique_ptr<WaveMaker> maker_for_target(const Instance& instance) {
  if (instance.graph != nullptr || !instance.has_one_weight_table()) return counting_maker(instance);
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  return instance.labels == 4 ? narrowest_maker<4, 4, 8>(instance) : narrowest_maker<6, 8>(instance);
#else
  if (instance.labels == 4) return narrowest_maker<4, 2, 4, 6, 8, 12, 16, 24, 32>(instance);
  return narrowest_maker<6, 4, 8, 16>(instance);
#endif
}

const char* name_of_target() { return hwy::TargetName(HWY_TARGET); }

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace warpweave::kernels::cpu {

HWY_EXPORT(maker_for_target);
HWY_EXPORT(name_of_target);

std::unique_ptr<WaveMaker> choose_wave_maker(const Instance& instance) {
  return HWY_DYNAMIC_DISPATCH(maker_for_target)(instance);
}

const char* instruction_set() { return HWY_DYNAMIC_DISPATCH(name_of_target)(); }

}  // namespace warpweave::kernels::cpu
#endif
