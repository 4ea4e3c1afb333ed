#pragma once

#include "kernels/common/entropy.hpp"
#include "kernels/common/random.hpp"

// The choice of a tile through nested groups, one level at a time.

namespace warpweave::kernels {

/// A tile, or a group of the tiles from `first` up to `end`. Node `t` is tile `t`, and the root is the last.
struct ChoiceNode {
  u32 first;
  u32 end;
  u32 parent;
};

/// The tiles that may be chosen: those of a set, less those of weight 0 if `weights` is not null.
template <class Word>
struct LiveTiles {
  const Word* set;
  const u32* weights;

  /// The first from `tile` on, or at least `end`.
  WW_KERNEL u32 next(u32 tile, u32 end) const {
    constexpr u32 word_bits = 8 * sizeof(Word);
    while (tile < end) {
      const Word bits = set[tile / word_bits] >> (tile % word_bits);
      if ((bits & 1) != 0 && (weights == nullptr || weights[tile] != 0)) break;
      tile = bits == 0 ? round_up(tile + 1, word_bits) : tile + 1;
    }
    return tile;
  }
};

/// Calls `visit(child)` for each child of `node` that has a live tile, in rising order, until it is true.
template <class Word, class Visit>
WW_KERNEL void for_live_children(const LiveTiles<Word>& live, const ChoiceNode* nodes, u32 node,
                                 Visit visit) {
  const u32 end = nodes[node].end;
  for (u32 child = live.next(nodes[node].first, end); child < end; child = live.next(nodes[child].end, end)) {
    while (nodes[child].parent != node) child = nodes[child].parent;
    if (visit(child)) return;
  }
}

/// Goes down from the root, by the nodes' `weights`, among the children that have a tile in `set`. Where all
/// of those weigh 0, each counts as 1. A tile of weight 0 counts only if the set has no other.
/// The set is not empty.
template <class Word>
WW_KERNEL u32 choose_by_descent(const Word* set, const ChoiceNode* nodes, u32 node_count, u32 tiles,
                                const u32* tile_weights, const u32* weights, u32 random) {
  LiveTiles<Word> live{set, tile_weights};
  if (live.next(0, tiles) >= tiles) live.weights = nullptr;
  u32 node = node_count - 1;
  while (node >= tiles) {
    u32 total = 0;
    u32 children = 0;
    for_live_children(live, nodes, node, [&](u32 child) {
      total += weights[child];
      ++children;
      return false;
    });
    u32 rest = choice_threshold(random, total != 0 ? total : children);
    for_live_children(live, nodes, node, [&](u32 child) {
      const u32 weight = total != 0 ? weights[child] : 1;
      if (rest < weight) node = child;
      rest -= weight;
      return node == child;
    });
    random = philox({{random, 0, 0, 0}}, 0).word[0];
  }
  return node;
}

}  // namespace warpweave::kernels
