#pragma once

#include <array>
#include <functional>
#include <optional>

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
    if (slot.a != a || slot.b != b) slot = {a, b, combine(a, b, std::bit_and<>())};
    return slot.both;
  }

  Id unite(Id a, Id b) { return a == empty || a == b ? b : b == empty ? a : combine(a, b, std::bit_or<>()); }
  /// The tiles of `a` that are not in `b`.
  Id difference(Id a, Id b) {
    return a == b ? empty
                  : combine(a, b, [](kernels::u64 kept, kernels::u64 taken) { return kept & ~taken; });
  }
  /// The domain of one tile.
  Id only(kernels::u16 tile);
  /// In rising order.
  std::vector<kernels::u16> tiles_of(Id id) const;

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

  using FilledWords = std::span<const kernels::u16>;

  /// A stretch of `filled_words_`. The count is negative until the row has been read.
  struct RowIndex {
    kernels::u32 first = 0;
    int count = -1;
  };

  template <class Operation>
  Id combine(Id a, Id b, Operation operation) {
    std::transform(sets_[a].begin(), sets_[a].end(), sets_[b].begin(), scratch_.begin(), operation);
    return add(scratch_);
  }

  Id find_support(Id id, int label);
  /// Which words of a rule's row are not zero, if they are few, as they are in most large sets.
  std::optional<FilledWords> few_filled_words(int tile, int label);

  const kernels::Instance& instance_;
  Interned<kernels::u64> sets_;
  std::vector<kernels::u64> scratch_;
  std::vector<Id> supports_;
  std::vector<RowIndex> row_indices_;
  std::vector<kernels::u16> filled_words_;
  std::vector<Id> singles_;
  std::vector<Id> fitting_themselves_;
  std::array<Remembered, 1 << remembered_bits> intersections_;
};

}  // namespace warpweave
