#pragma once

#include <array>
#include <utility>
#include <vector>

#include "host/dungeon/adventure/terms.hpp"
#include "host/dungeon/mazes/bitboard.hpp"

namespace warpweave::dungeon::adventure {

/// A maze that is turned or mirrored, and put on a floor.
struct PosedMaze {
  static constexpr int poses = 8;
  /// By cell, row after row, the steps from somewhere, or -1.
  using Distances = std::array<int, maze_cells>;

  Maze maze;
  int pose = 0;
  Spot corner = {};

  Spot spot_of(MazePoint point) const {
    if (pose & 1) point.x = last_cell - point.x;
    if (pose & 2) point.y = last_cell - point.y;
    if (pose & 4) std::swap(point.x, point.y);
    return moved(corner, {point.x, point.y});
  }

  void put(MazePoint point, Spot spot) {
    corner = {};
    const Spot offset = spot_of(point);
    corner = moved(spot, {offset.x, offset.y}, -1);
  }

  /// Walks outwards from `cells` over the floor that `may_enter(point, steps)` allows, and adds each cell
  /// to them as it is reached.
  template <class MayEnter>
  Distances spread(std::vector<MazePoint>& cells, MayEnter may_enter) const {
    Distances steps;
    steps.fill(-1);
    for (const MazePoint cell : cells) steps[number_of(cell)] = 0;
    for (std::size_t next = 0; next < cells.size(); ++next) {
      const MazePoint from = cells[next];
      for (const Heading heading : headings) {
        const MazePoint to{from.x + heading.x, from.y + heading.y};
        if (to.x < 0 || to.y < 0 || to.x > last_cell || to.y > last_cell || steps[number_of(to)] >= 0)
          continue;
        if (maze.at(to) != Maze::Ground::floor || !may_enter(to, steps[number_of(from)] + 1)) continue;
        steps[number_of(to)] = steps[number_of(from)] + 1;
        cells.push_back(to);
      }
    }
    return steps;
  }
};

}  // namespace warpweave::dungeon::adventure
