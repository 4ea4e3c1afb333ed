#pragma once

#include "host/dungeon/graphs/blueprint.hpp"

namespace warpweave::dungeon::graphs {

/// Looks for a loop, or a path between kept nodes, that no modules can close even if they may overlap, by
/// listing every door that it can reach. Gives the reason, or nothing if a fixed amount of work finds none.
/// The blueprint's kept nodes go together.
std::string refute_loops(const Blueprint& blueprint);

}  // namespace warpweave::dungeon::graphs
