#pragma once

#include "host/dungeon/graphs/blueprint.hpp"
#include "host/dungeon/restarts.hpp"

namespace warpweave::dungeon::graphs {

struct AttemptResult {
  /// Empty if it failed.
  std::optional<Layout> layout;
  /// The node that most often found no place.
  int trouble = 0;
};

/// Places every node, with local restarts, within a budget of work. The result depends on the blueprint, the
/// seed and the number alone, unless it is moot. The blueprint's kept nodes go together.
AttemptResult run_attempt(const Blueprint& blueprint, std::uint64_t seed, std::uint64_t number,
                          const IsMoot& is_moot);

}  // namespace warpweave::dungeon::graphs
