#pragma once

#include <array>
#include <cstdint>

#include "host/dungeon/mazes/bitboard.hpp"

/// The breadth-first player of mazes.
namespace warpweave::dungeon {

/// As `Maze::solution`, by cell number.
struct Route {
  /// The first `length` are set.
  std::array<std::uint8_t, std::size_t{2} * maze_cells> cells;
  int length = 0;

  /// Turning back counts as two.
  int right_angles() const;
};

/// Throws InputError unless it is three different cells of a maze.
void require_placement(const MazePlacement& placement);

/// The placement lies on `floor`.
Route find_route(const Bitboard& floor, const MazePlacement& placement);

/// Clears the placement's cells, and plays the maze.
Maze maze_of(const Terrain& terrain, const MazePlacement& placement);

}  // namespace warpweave::dungeon
