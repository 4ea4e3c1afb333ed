#pragma once

#include <vector>

#include "kernels/common/descent.hpp"
#include "kernels/common/shape.hpp"

namespace warpweave::kernels {

/// A problem as the back ends see it: integers and arrays. Its starting domains are arc consistent.
struct Instance {
  int tiles = 0;
  int words = 0;   ///< 64-bit words in a tile set.
  int labels = 0;  ///< Directions, or a graph's edge labels. The opposite of `d` is `d ^ 1`.
  Measure measure = Measure::entropy;
  /// Whether the last tile is the gap: it fits beside every tile, and is all that an excluded cell may hold.
  bool has_gap = false;
  Layout layout;
  /// For a graph, its cells and edges. Null for a lattice.
  const Shape* graph = nullptr;

  /// The tiles allowed beside each tile: [tile][label][word].
  std::vector<u64> rows;

  /// The distinct starting domains, [domain][word], and which one each cell has.
  std::vector<u64> start_domains;
  std::vector<u32> start_of;
  Strides start_strides;

  /// The distinct weight tables, [table][tile], and which one each cell has.
  std::vector<u32> weights;
  std::vector<EntropyTerms> terms;
  std::vector<u16> weights_of;
  Strides weight_strides;

  /// Empty unless tiles are chosen through groups. The nodes' weights are [table][node].
  std::vector<ChoiceNode> choice_nodes;
  std::vector<u32> node_weights;

  /// What a single map may demand of a cell, [set][word]. See `Workspace::demand`.
  std::vector<u64> demand_sets;

  const u64* demand_set(u32 id) const { return &demand_sets[static_cast<size_t>(id) * words]; }
  const u64* row(int tile, int label) const {
    return &rows[(static_cast<size_t>(tile) * labels + label) * words];
  }
  const u64* start_domain(u32 id) const { return &start_domains[static_cast<size_t>(id) * words]; }
  const u64* start_at(const Point& point) const { return start_domain(start_of[start_strides(point)]); }
  bool has_one_weight_table() const { return weights.size() == static_cast<size_t>(tiles); }
};

}  // namespace warpweave::kernels
