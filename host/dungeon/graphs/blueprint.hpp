#pragma once

#include "host/dungeon/graphs/layout.hpp"
#include "host/dungeon/graphs/reach.hpp"

namespace warpweave::dungeon::graphs {

/// All that decides a dungeon apart from its seed. Threads may share it.
struct Blueprint {
  /// Throws InputError.
  Blueprint(LevelGraph source, const ModuleSet& modules, const DungeonOptions& options);

  bool is_kept(int node) const { return kept[node].module >= 0; }

  std::vector<std::string> warnings;
  std::shared_ptr<const ModuleSet::Data> set;
  std::shared_ptr<const LevelGraph> graph;
  Tolerance tolerance;
  Network network;
  /// By node.
  std::vector<Placed> kept;
  std::vector<bool> in_core;
  Arrangements arrangements;
  Reach reach;
};

}  // namespace warpweave::dungeon::graphs
