#pragma once

#include "host/dungeon/graphs/module_set.hpp"
#include "host/dungeon/graphs/network.hpp"

/// Words for what labels and plugs rule out.
namespace warpweave::dungeon::graphs {

/// A line for each of the first few `nodes`, which no module fits whatever their neighbours take.
std::string explain_misfits(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                            std::span<const int> fixed, std::span<const int> nodes);

/// None of the `kinds` that are left to a half meets one of `other_kinds`, those of the other half.
std::string explain_unequal_halves(const LevelGraph& graph, const Network& network,
                                   const ModuleSet::Data& set, int half, std::span<const Tile> kinds,
                                   std::span<const Tile> other_kinds);

/// None of the `modules` that are left to a node has one of `kinds` to spare for that half.
std::string explain_unmet_half(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                               int half, std::span<const Tile> kinds, std::span<const int> modules);

/// Of the first few labels and plug types that the graph names and the set lacks.
void warn_of_unknown_words(const LevelGraph& graph, const ModuleSet::Data& set,
                           std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::graphs
