#pragma once

#include "host/dungeon/graphs/layout.hpp"

namespace warpweave::bench {

struct PlainResult {
  /// Empty if the search was cut off, or ran out of choices.
  std::optional<dungeon::graphs::Layout> layout;
  int iterations = 0;
};

/// The search of section 3.4 of Twan Veldhuis's "Graph-defined Dungeons": the frontier node with the fewest
/// arrangements takes one at random, which is tested, and a contradiction undoes the last decision. An
/// iteration is one such test. It shares only geometry with the product's search.
PlainResult plain_search(const LevelGraph& graph, const ModuleSet& modules, std::uint64_t seed, int cut_off);

}  // namespace warpweave::bench
