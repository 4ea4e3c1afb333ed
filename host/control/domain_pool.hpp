#pragma once

#include <array>

#include "host/control/interned.hpp"
#include "kernels/common/instance.hpp"

namespace warpweave {

/// Domains by number, with their intersections and supports remembered. A large map has few distinct
/// starting domains, so this keeps their memory and time independent of the number of tiles.
class DomainPool {
 public:
  using Id = kernels::u32;
  static constexpr Id empty = 0;
  static constexpr Id full = 1;

  /// Reads the instance's rules.
  explicit DomainPool(const kernels::Instance& instance);

  Id add(std::span<const kernels::u64> set) { return sets_.add(set); }
  std::span<const kernels::u64> operator[](Id id) const { return sets_[id]; }
  Id size() const { return sets_.size(); }

  Id intersection(Id a, Id b) {
    Remembered& slot = intersections_[(a * 0x9E3779B1 + b * 0x85EBCA6B) >> (32 - remembered_bits)];
    if (slot.a != a || slot.b != b) slot = {a, b, intersect(a, b)};
    return slot.both;
  }

  /// The tiles that may stand towards `label` of any tile of `id`.
  Id support(Id id, int label) {
    const size_t entry = static_cast<size_t>(id) * instance_.labels + label;
    return entry < supports_.size() && supports_[entry] != unknown ? supports_[entry]
                                                                   : find_support(id, label);
  }

  /// The tiles that a cell may hold if it is its own neighbour towards `label`.
  Id fitting_themselves(int label) const { return fitting_themselves_[label]; }

 private:
  static constexpr Id unknown = ~Id{0};
  static constexpr int remembered_bits = 10;

  struct Remembered {
    Id a = empty;
    Id b = empty;
    Id both = empty;
  };

  Id intersect(Id a, Id b);
  Id find_support(Id id, int label);

  const kernels::Instance& instance_;
  Interned<kernels::u64> sets_;
  std::vector<kernels::u64> scratch_;
  std::vector<Id> supports_;
  std::vector<Id> fitting_themselves_;
  std::array<Remembered, 1 << remembered_bits> intersections_;
};

}  // namespace warpweave
