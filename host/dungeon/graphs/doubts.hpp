#pragma once

#include "host/dungeon/graphs/module_set.hpp"
#include "host/dungeon/graphs/network.hpp"

namespace warpweave::dungeon::graphs {

/// Warns of what a graph may say, but its designer can hardly mean.
void warn_of_doubts(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                    std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::graphs
