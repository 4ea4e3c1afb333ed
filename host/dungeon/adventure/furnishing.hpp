#pragma once

#include <array>

#include "host/control/draws.hpp"
#include "host/dungeon/adventure/terms.hpp"

namespace warpweave::dungeon::adventure {

/// Builds the lifts and chambers of a room's puzzle, which must have no fault, and sets out its things. The
/// last chamber is at the last landmark. False if they find no place.
bool furnish(Adventure& adventure, int room, const std::array<Spot, 3>& landmarks, Thing::Kind reward,
             Draws& draws);

/// Puts a wall wherever floor or a puzzle room borders on nothing.
void raise_walls(Adventure& adventure);

}  // namespace warpweave::dungeon::adventure
