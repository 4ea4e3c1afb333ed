#pragma once

#include <string>
#include <vector>

#include "warpweave/level_graph.hpp"

namespace warpweave::dungeon {

/// Why a saved level could not hold these attributes, or empty.
std::string attributes_fault(const LevelGraph::Attributes& attributes);

/// Throws InputError for a graph that is past a limit, or that no file could hold: a program may have filled
/// it in.
void require_sound(const LevelGraph& graph);

/// The graph, or with `prune` its largest part. Throws InputError for one that no dungeon can have.
LevelGraph checked_graph(LevelGraph graph, bool prune, std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon
