#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "host/control/draws.hpp"
#include "host/dungeon/adventure/plan.hpp"
#include "host/dungeon/adventure/terms.hpp"
#include "host/dungeon/mazes/room_source.hpp"
#include "host/dungeon/restarts.hpp"

namespace warpweave::dungeon::adventure {

inline constexpr std::array<int, 2> hall_widths = {7, 9};

struct Layout {
  /// Its rooms, start and the tiles of both floors, without the walls around them.
  Adventure adventure;
  /// By room, the start, orb and exit of its maze.
  std::vector<std::array<Spot, 3>> landmarks;
};

/// One attempt, which never takes a room back. Gives nothing, and the `reason`, if a room finds no place.
std::optional<Layout> lay_out(const Plan& plan, const RoomSource& source, Draws& draws, const IsMoot& is_moot,
                              std::string& reason);

}  // namespace warpweave::dungeon::adventure
