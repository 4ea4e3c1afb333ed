#include "host/dungeon/mazes/agent.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

/// The cells at each distance from the orb.
using Rings = std::array<Bitboard, maze_cells>;

/// Writes `distance + 1` cells from the orb to `goal`. Of the shortest ways it takes one with the fewest
/// turns, or else a staircase across an empty room would pass for a winding path.
void trace_leg(const Rings& rings, int orb, int goal, int distance, std::uint8_t* cells) {
  // A cost counts the turns to the goal, and its lowest two bits give the next step's direction.
  constexpr int steps[4] = {-1, 1, -Maze::side, Maze::side};
  constexpr int turn = 4;
  constexpr int direction_bits = turn - 1;
  constexpr std::uint16_t no_way = 0x7f7f;
  // With a border, so that every cell has four neighbours.
  constexpr int stride = Maze::side + 1;
  const auto slot_of = [](int cell) { return stride + cell + cell / Maze::side; };
  // For a cell that is entered along a row, and along a column. A cell's neighbours lie one ring further in
  // or out, so while the rings are taken inwards, only the steps of shortest ways have a cost.
  std::array<std::uint16_t, std::size_t{stride} * (Maze::side + 2)> by_row;
  decltype(by_row) by_column;
  by_row.fill(no_way);
  by_column.fill(no_way);
  by_row[slot_of(goal)] = by_column[slot_of(goal)] = 0;
  Bitboard on_the_way = Bitboard::of(goal);
  for (int ring = distance - 1; ring >= 0; --ring) {
    on_the_way = on_the_way.neighbours() & rings[ring];
    on_the_way.for_each([&](int cell) {
      const int slot = slot_of(cell);
      const auto via = [](int cost, int direction) { return (cost & ~direction_bits) | direction; };
      const int sideways = std::min(via(by_row[slot - 1], 0), via(by_row[slot + 1], 1));
      const int upright = std::min(via(by_column[slot - stride], 2), via(by_column[slot + stride], 3));
      by_row[slot] = std::min(sideways, upright + turn);
      by_column[slot] = std::min(upright, sideways + turn);
    });
  }
  cells[0] = orb;
  int cost = std::min(by_row[slot_of(orb)], by_column[slot_of(orb)]);
  for (int step = 1; step <= distance; ++step) {
    const int direction = cost & direction_bits;
    cells[step] = cells[step - 1] + steps[direction];
    cost = (direction < 2 ? by_row : by_column)[slot_of(cells[step])];
  }
}

}  // namespace

int Route::right_angles() const {
  int angles = 0;
  for (int i = 2; i < length; ++i) {
    const int before = cells[i - 1] - cells[i - 2];
    const int after = cells[i] - cells[i - 1];
    angles += (after != before ? 1 : 0) + (after == -before ? 1 : 0);
  }
  return angles;
}

void require_placement(const MazePlacement& placement) {
  const auto require_inside = [](MazePoint point, const char* name) {
    if (point.x >= 0 && point.x < Maze::side && point.y >= 0 && point.y < Maze::side) return;
    throw InputError(fmt::format("the {} at ({}, {}) is not inside the maze; its places count from 0 to {}",
                                 name, point.x, point.y, Maze::side - 1));
  };
  require_inside(placement.start, "start");
  require_inside(placement.orb, "orb");
  require_inside(placement.exit, "exit");
  if (placement.start == placement.orb || placement.orb == placement.exit ||
      placement.exit == placement.start)
    throw InputError("start, orb and exit must be three different cells");
}

Route find_route(const Bitboard& floor, const MazePlacement& placement) {
  const int start = number_of(placement.start);
  const int orb = number_of(placement.orb);
  const int exit = number_of(placement.exit);
  Route route;
  // One search from the orb serves both legs.
  Rings rings;
  rings[0] = Bitboard::of(orb);
  Bitboard unseen = floor & ~rings[0];
  int to_start = 0;
  int to_exit = 0;
  for (int distance = 1; to_start == 0 || to_exit == 0; ++distance) {
    const Bitboard ring = rings[distance - 1].neighbours() & unseen;
    if (ring.is_empty()) return route;
    rings[distance] = ring;
    unseen = unseen & ~ring;
    if (ring.contains(start)) to_start = distance;
    if (ring.contains(exit)) to_exit = distance;
  }
  trace_leg(rings, orb, start, to_start, route.cells.data());
  std::reverse(route.cells.begin(), route.cells.begin() + to_start + 1);
  trace_leg(rings, orb, exit, to_exit, route.cells.data() + to_start);
  route.length = to_start + to_exit + 1;
  return route;
}

Maze maze_of(const Terrain& terrain, const MazePlacement& placement) {
  const Terrain cleared = terrain.cleared(placement);
  Maze maze;
  maze.placement = placement;
  cleared.walls.for_each([&](int cell) { maze.cells[cell] = Maze::Ground::wall; });
  cleared.pits.for_each([&](int cell) { maze.cells[cell] = Maze::Ground::pit; });
  const Route route = find_route(cleared.floor(), placement);
  maze.solution.reserve(route.length);
  for (int i = 0; i < route.length; ++i) maze.solution.push_back(maze_point_of(route.cells[i]));
  return maze;
}

}  // namespace warpweave::dungeon
