#include "host/dungeon/adventure/room_mazes.hpp"

#include <algorithm>
#include <array>

#include "host/dungeon/mazes/bitboard.hpp"

namespace warpweave::dungeon::adventure {
namespace {

/// For a start on the west side. The others are these, turned.
constexpr std::array<MazePlacement, 8> western_placements{{{{0, 2}, {13, 2}, {13, 13}},
                                                           {{0, 3}, {12, 13}, {2, 13}},
                                                           {{0, 1}, {3, 14}, {14, 3}},
                                                           {{0, 13}, {14, 12}, {12, 1}},
                                                           {{0, 12}, {13, 3}, {3, 2}},
                                                           {{0, 14}, {2, 1}, {13, 14}},
                                                           {{0, 6}, {14, 1}, {11, 14}},
                                                           {{0, 9}, {11, 13}, {14, 2}}}};

MazePoint turned_point(MazePoint point, int turns) {
  for (; turns > 0; --turns) point = {last_cell - point.y, point.x};
  return point;
}

}  // namespace

DrawnRoom draw_room(const RoomSource& source, Draws& draws) {
  const MazePlacement& western = western_placements[draws.below(western_placements.size())];
  const int turns = static_cast<int>(draws.below(4));
  const std::uint64_t high = draws.next();
  const std::uint64_t seed = high << 32 | draws.next();
  DrawnRoom drawn;
  for (const int margin : {0, 1, 3}) {
    const auto inset = [&](int place) { return std::clamp(place, margin, last_cell - margin); };
    const auto placed = [&](MazePoint point) {
      return turned_point({inset(point.x), inset(point.y)}, turns);
    };
    // More effort here could let an earlier attempt win, and so change the adventure.
    drawn = source.room(seed, {placed(western.start), placed(western.orb), placed(western.exit)}, 1);
    for (int x = margin - 1; drawn.maze && x >= 0; --x) {
      Maze& maze = *drawn.maze;
      const MazePoint dug = maze.placement.start = turned_point({x, inset(western.start.y)}, turns);
      maze.cells[number_of(dug)] = Maze::Ground::floor;
      maze.solution.insert(maze.solution.begin(), dug);
    }
    if (!drawn.impossible) break;
  }
  return drawn;
}

}  // namespace warpweave::dungeon::adventure
