#pragma once

#include <utility>

#include "host/control/domain_pool.hpp"
#include "host/control/start_domains.hpp"
#include "host/edit/choice.hpp"

namespace warpweave {

/// The choices of all cells, and the greatest arc-consistent domains within them. A journal lists each write,
/// so that any run of them can be taken back exactly.
class Canvas {
 public:
  using Id = DomainPool::Id;
  using Change = std::pair<kernels::u32, Choice>;

  /// A cell as it was before a write.
  struct Entry {
    kernels::u32 cell;
    Choice choice;
    Id domain;
  };

  /// It refers to its arguments. The instance has its starting domains.
  Canvas(const Problem::Data& problem, const kernels::Instance& instance);

  /// The number by which a choice names a brush, the same each time. 0 for one of all tiles. Throws
  /// InputError.
  std::uint16_t number_of(const Brush& brush);
  const std::vector<Brush>& brushes() const { return brushes_; }

  Choice choice(kernels::u32 cell) const { return {brushes_of_[cell], weights_of_[cell], tiles_[cell]}; }
  std::span<const Tile> tiles() const { return tiles_; }
  Id domain(kernels::u32 cell) const { return domains_[cell]; }
  Id start_of(kernels::u32 cell) const {
    return starts_[instance_.start_of[instance_.start_strides(adjacency_.point_of(cell))]];
  }
  bool is_excluded(kernels::u32 cell) const { return domains_[cell] == gap_; }
  std::span<const kernels::u64> set_of(Id domain) const { return pool_[domain]; }
  std::vector<Tile> tiles_of(Id domain) const;

  /// False if the cell cannot take the brush, whatever other cells hold.
  bool could_take(kernels::u32 cell, std::uint16_t brush) {
    return limit_of(cell, {brush}) != DomainPool::empty;
  }

  /// Makes the changes, of which no two are to one cell. If they clash, nothing has changed. Excluded cells
  /// stay.
  std::optional<Clash> change(std::span<const Change> changes);

  std::size_t journal_size() const { return journal_.size(); }
  void roll_back_to(std::size_t journal_size);
  std::vector<Entry> take_journal() { return std::exchange(journal_, {}); }
  /// Takes back a taken journal, and turns it into the one that takes that back in turn.
  void revert(std::vector<Entry>& journal);

 private:
  void write(kernels::u32 cell, const Choice& choice, Id domain);
  void put(const Entry& entry);
  Id limit_of(kernels::u32 cell, const Choice& choice);
  void restore_support(std::vector<std::pair<kernels::u32, Id>> gains, std::vector<kernels::u32>& touched);
  std::optional<Clash> propagate(const std::vector<kernels::u32>& touched);

  const Problem::Data& problem_;
  const kernels::Instance& instance_;
  Adjacency adjacency_;
  DomainPool pool_;
  std::vector<Id> starts_;  ///< For each of the instance's starting domains.
  Id gap_ = DomainPool::empty;

  std::vector<Brush> brushes_;
  std::vector<Id> brush_domains_{DomainPool::full};

  std::vector<std::uint16_t> brushes_of_;
  std::vector<std::uint16_t> weights_of_;
  std::vector<Tile> tiles_;
  std::vector<Id> domains_;
  std::vector<bool> queued_;
  std::vector<Entry> journal_;
};

}  // namespace warpweave
