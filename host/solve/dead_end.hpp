#pragma once

#include <optional>

#include "host/control/domain_pool.hpp"
#include "host/control/draws.hpp"
#include "kernels/common/shape.hpp"

namespace warpweave {

/// A cell that no tile fits, given the tiles placed around it.
struct DeadEnd {
  kernels::u32 cell = 0;
  /// Directions and tiles, of which none can be left out.
  std::vector<std::pair<int, kernels::u16>> neighbours;
  /// Whether the rules have a tile for them, which the cell may not hold.
  bool is_restricted = false;
  /// What each cell of the shape holds, or `unsolved`.
  std::vector<kernels::u16> tiles;
};

/// Propagation fails far from its cause, on domains that tell a designer little. So this decides cells up to
/// the first contradiction, and from there places tiles without looking ahead, until one cell has none that
/// fits.
class DeadEndFinder {
 public:
  /// It refers to its arguments. The shape lies at `origin` in the map.
  DeadEndFinder(const kernels::Instance& instance, const kernels::Shape& shape, const kernels::Point& origin);

  /// Nothing if this try filled every cell, or if the work allowed for all tries is used up.
  std::optional<DeadEnd> find(Draws& draws);

 private:
  using Id = DomainPool::Id;

  template <class Visit>
  void for_each_neighbour(kernels::u32 cell, Visit visit) const;
  std::vector<kernels::u32> nearest_first(kernels::u32 first) const;
  kernels::u16 choose(Id domain, Draws& draws);
  std::optional<kernels::u32> decide(kernels::u32 cell, kernels::u16 tile);
  Id fitting(Id start, std::span<const std::pair<int, kernels::u16>> neighbours);
  std::optional<DeadEnd> place_tiles(kernels::u32 decided, kernels::u16 tile, kernels::u32 emptied,
                                     Draws& draws);
  bool is_spent() const;

  const kernels::Instance& instance_;
  const kernels::Shape& shape_;
  DomainPool pool_;
  std::vector<Id> starts_;
  std::vector<Id> domains_;
};

}  // namespace warpweave
