#pragma once

#include "host/control/draws.hpp"
#include "host/dungeon/mazes/room_source.hpp"

namespace warpweave::dungeon::adventure {

/// A maze whose start is on its border, where a door can reach it, and whose start, orb and exit lie far
/// enough apart for a chamber each. If the source can have no floor there, as in a cave that rock surrounds,
/// the three move inwards and a passage is dug to the border.
DrawnRoom draw_room(const RoomSource& source, Draws& draws);

}  // namespace warpweave::dungeon::adventure
