#pragma once

#include <memory>
#include <vector>

#include "host/control/interned.hpp"
#include "host/topology/adjacency.hpp"
#include "warpweave/problem.hpp"

namespace warpweave {

/// Gives a box of cells one of the problem's tile sets or weight tables.
struct Patch {
  kernels::Point origin;
  kernels::Point extent;
  std::uint32_t id = 0;
};

struct Amount {
  std::vector<std::uint64_t> tiles;  ///< A set with room for the gap.
  std::int64_t least = 0;
  std::int64_t most = 0;
  std::string name;

  bool counts(Tile tile) const { return tile != no_tile && kernels::contains(tiles.data(), tile); }
};

struct Problem::Data {
  Data(Rules rules, const Grid& grid);

  /// Throws InputError if the rules have no such tile.
  void require_tile(Tile tile) const;
  Adjacency adjacency() const { return {layout, graph.get()}; }
  void drop_goals();
  bool has_goals() const { return !paths.empty() || connected || !amounts.empty() || fitness; }

  std::shared_ptr<const Rules> rules;
  Grid grid;
  kernels::Layout layout;
  std::shared_ptr<const kernels::Shape> graph;  ///< Null for a lattice.
  std::vector<std::string> direction_names;     ///< Of a graph.

  Interned<std::uint64_t> tile_sets;
  std::vector<Patch> restrictions;
  std::vector<Patch> exclusions;
  Interned<double> weight_tables;  ///< The first is the rules' own.
  std::vector<Patch> weightings;

  std::vector<std::uint8_t> ways;  ///< Of each tile; see walking.hpp. Empty if none is walkable.
  std::vector<std::vector<std::uint32_t>> paths;  ///< The key points of each, by cell number.
  bool connected = false;
  std::vector<Amount> amounts;
  Fitness fitness;
  std::int64_t fitness_tries = 0;
  int fitness_side = 0;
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
