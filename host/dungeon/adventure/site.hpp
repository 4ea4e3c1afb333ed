#pragma once

#include <cstdint>
#include <vector>

#include "host/dungeon/adventure/terms.hpp"

namespace warpweave::dungeon::adventure {

/// The two floors while rooms are laid out: which room has each tile. Rooms never touch, even at a corner,
/// but through their doors.
class Site {
 public:
  static constexpr int side = Adventure::max_side;

  /// Whether a room may have the tile, with space for a wall beyond.
  static bool is_inside(Spot spot) {
    return spot.x > 0 && spot.y > 0 && spot.x < side - 1 && spot.y < side - 1;
  }

  /// -1 for none. The spot is inside, or beside one that is.
  int owner(Spot spot) const { return (tiles_[index(spot)] & ~door_flag) - 1; }
  bool is_door(Spot spot) const { return (tiles_[index(spot)] & door_flag) != 0; }
  void claim(Spot spot, int room) { tiles_[index(spot)] = room + 1; }
  void claim_door(Spot spot, int room) { tiles_[index(spot)] = (room + 1) | door_flag; }

  /// Whether `room` could take the tile without touching a door or another room.
  bool has_space(Spot spot, int room) const {
    if (!is_inside(spot)) return false;
    const auto is_foreign = [&](Spot near) {
      return tiles_[index(near)] != 0 && tiles_[index(near)] != room + 1;
    };
    for (const Heading heading : ring) {
      if (is_foreign(moved(spot, heading))) return false;
    }
    return !is_foreign(spot);
  }

  /// Whether a door could lead from a room's tile that way, with a wall on each side.
  bool has_space_for_door(Spot from, Heading heading) const {
    const Spot door = moved(from, heading);
    if (!is_inside(door)) return false;
    for (int across = -1; across <= 1; ++across) {
      const Spot beside = moved(door, {heading.y, heading.x}, across);
      const Spot behind = moved(beside, heading, -1);
      if (owner(beside) >= 0 || owner(moved(beside, heading)) >= 0 || is_door(behind)) return false;
      if (owner(behind) >= 0 && owner(behind) != owner(from)) return false;
    }
    return true;
  }

  /// The free tiles in a line from a spot, up to `most`.
  int free_run(Spot from, Heading heading, int most) const {
    int run = 0;
    for (Spot spot = moved(from, heading); run < most && is_inside(spot) && owner(spot) < 0; ++run)
      spot = moved(spot, heading);
    return run;
  }

 private:
  static constexpr int door_flag = 0x80;
  static std::size_t index(Spot spot) { return ((spot.level - 1) * side + spot.y) * side + spot.x; }

  std::vector<std::uint8_t> tiles_ = std::vector<std::uint8_t>(2 * side * side);
};

}  // namespace warpweave::dungeon::adventure
