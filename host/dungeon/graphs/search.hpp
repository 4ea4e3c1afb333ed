#pragma once

#include "host/dungeon/graphs/blueprint.hpp"
#include "host/dungeon/restarts.hpp"

namespace warpweave::dungeon::graphs {

/// Makes dungeons for one blueprint. Threads may share it.
class Search {
 public:
  /// Throws InputError.
  Search(LevelGraph graph, const ModuleSet& modules, const DungeonOptions& options);

  const Blueprint& blueprint() const { return blueprint_; }
  DungeonResult make(std::uint64_t seed, const Budget& budget) const;

 private:
  /// Worked out once, when an attempt has failed.
  const std::string& refutation() const;

  Blueprint blueprint_;
  /// What is plain without any attempt.
  std::string contradiction_;
  mutable std::once_flag refuted_;
  mutable std::string refutation_;
};

}  // namespace warpweave::dungeon::graphs
