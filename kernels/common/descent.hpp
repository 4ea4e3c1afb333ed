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

/// Calls `visit(child)` for each child of `node` that has a tile in `set`, in rising order, until it is true.
template <class Word, class Visit>
WW_KERNEL void for_live_children(const Word* set, const ChoiceNode* nodes, u32 node, Visit visit) {
  constexpr u32 word_bits = 8 * sizeof(Word);
  for (u32 tile = nodes[node].first; tile < nodes[node].end;) {
    const Word bits = set[tile / word_bits] >> (tile % word_bits);
    if ((bits & 1) == 0) {
      tile = bits == 0 ? round_up(tile + 1, word_bits) : tile + 1;
      continue;
    }
    u32 child = tile;
    while (nodes[child].parent != node) child = nodes[child].parent;
    if (visit(child)) return;
    tile = nodes[child].end;
  }
}

/// Goes down from the root, by the nodes' `weights`, among the children that have a tile in `set`. Where all
/// of those weigh 0, each counts as 1. The set is not empty.
template <class Word>
WW_KERNEL u32 choose_by_descent(const Word* set, const ChoiceNode* nodes, u32 node_count, u32 tiles,
                                const u32* weights, u32 random) {
  u32 node = node_count - 1;
  while (node >= tiles) {
    u32 total = 0;
    u32 children = 0;
    for_live_children(set, nodes, node, [&](u32 child) {
      total += weights[child];
      ++children;
      return false;
    });
    u32 rest = choice_threshold(random, total != 0 ? total : children);
    for_live_children(set, nodes, node, [&](u32 child) {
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
