#pragma once

#include <optional>

#include "host/control/walking.hpp"
#include "host/refine/reviser.hpp"
#include "host/topology/disjoint_sets.hpp"

namespace warpweave {

/// The regions of a map within which one can walk, kept up to date through revisions at a cost that follows
/// the revision. That is possible because a revision that might split a region is refused.
class Regions {
 public:
  static constexpr kernels::u32 none = ~kernels::u32{0};

  /// It refers to its arguments.
  Regions(const Problem::Data& problem, const std::vector<Tile>& tiles);

  kernels::i64 count() const { return count_; }
  /// A number that all cells of one region share, or `none` if the cell cannot be walked on.
  kernels::u32 of(kernels::u32 cell) { return labels_[cell] == none ? none : merged_.find(labels_[cell]); }
  kernels::u8 way_at(kernels::u32 cell) const { return tiles_[cell] == no_tile ? 0 : ways_[tiles_[cell]]; }
  /// The demand that keeps a cell joined to the neighbours that it is joined to now. 0 if it is not walkable.
  kernels::u8 way_in_use(kernels::u32 cell) const;

  /// Call after `Reviser::select`, before any attempt.
  void watch(const Reviser& reviser);
  /// By how much the attempt that has just worked changes `count`. Nothing if it parts cells that were
  /// joined, or leaves nothing to walk on.
  std::optional<int> change_by(const Reviser& reviser);
  /// Takes the attempt that `change_by` has just judged.
  void keep(const Reviser& reviser, int change);

 private:
  /// Finds the pieces of the selected cells and their rim. Returns how many do not reach the rim.
  int find_pieces(const Reviser& reviser, DisjointSets& pieces);

  Adjacency adjacency_;
  std::span<const kernels::u8> ways_;
  const std::vector<Tile>& tiles_;
  std::vector<kernels::u32> labels_;
  DisjointSets merged_;
  kernels::i64 count_ = 0;

  DisjointSets pieces_before_;
  DisjointSets pieces_after_;
  int inner_before_ = 0;
  std::vector<kernels::u32> scratch_;
};

}  // namespace warpweave
