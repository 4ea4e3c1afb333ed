#pragma once

#include <memory>
#include <vector>

#include "host/control/interned.hpp"
#include "kernels/common/shape.hpp"
#include "warpweave/problem.hpp"

namespace warpweave {

/// Gives a box of cells one of the problem's tile sets or weight tables.
struct Patch {
  kernels::Point origin;
  kernels::Point extent;
  std::uint32_t id = 0;
};

struct Problem::Data {
  Data(Rules rules, const Grid& grid);

  std::shared_ptr<const Rules> rules;
  Grid grid;
  kernels::Layout layout;
  std::shared_ptr<const kernels::Shape> graph;  ///< Null for a lattice.

  Interned<std::uint64_t> tile_sets;
  std::vector<Patch> restrictions;
  std::vector<Patch> exclusions;
  Interned<double> weight_tables;  ///< The first is the rules' own.
  std::vector<Patch> weightings;
};

/// The extent of an array that can tell apart all cells that the patches treat differently: 1 along each
/// axis that every patch spans.
kernels::Point extent_that_varies(const kernels::Layout& layout, const std::vector<Patch>& patches);

/// Calls `visit(index)` for each entry of an array of `extent` that the patch covers.
template <class Visit>
void for_each_entry(const Patch& patch, const kernels::Point& extent, Visit visit) {
  const kernels::Strides strides = kernels::strides_of(extent);
  const kernels::Point covered{std::min(patch.extent.x, extent.x), std::min(patch.extent.y, extent.y),
                               std::min(patch.extent.z, extent.z)};
  kernels::for_each_point(covered,
                          [&](const kernels::Point& point) { visit(strides(patch.origin + point)); });
}

}  // namespace warpweave
