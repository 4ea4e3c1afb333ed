#include "host/dungeon/mazes/placements.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace warpweave::dungeon {

std::span<const MazePlacement> training_placements() {
  static constexpr MazePlacement placements[] = {
      {{1, 1}, {14, 1}, {7, 1}},   {{1, 4}, {14, 4}, {7, 14}},   {{1, 7}, {14, 7}, {7, 11}},
      {{1, 11}, {14, 11}, {7, 4}}, {{1, 14}, {14, 14}, {7, 4}},  {{1, 1}, {14, 14}, {7, 7}},
      {{1, 4}, {14, 14}, {7, 11}}, {{1, 7}, {7, 14}, {7, 4}},    {{1, 11}, {7, 1}, {7, 4}},
      {{1, 14}, {7, 1}, {14, 14}}, {{14, 1}, {1, 1}, {7, 14}},   {{14, 4}, {1, 4}, {7, 14}},
      {{14, 7}, {1, 7}, {14, 11}}, {{14, 11}, {1, 11}, {14, 4}}, {{14, 14}, {1, 14}, {7, 14}},
      {{14, 14}, {1, 1}, {7, 1}},  {{14, 14}, {1, 4}, {7, 1}},   {{7, 14}, {1, 7}, {14, 14}},
      {{7, 1}, {1, 11}, {14, 4}},  {{7, 1}, {1, 14}, {7, 14}},   {{14, 1}, {7, 1}, {1, 14}},
      {{14, 4}, {7, 4}, {1, 14}},  {{14, 7}, {7, 7}, {7, 14}},   {{14, 11}, {7, 11}, {14, 14}},
      {{14, 14}, {7, 14}, {1, 1}}, {{1, 1}, {7, 14}, {7, 1}}};
  return placements;
}

MazePlacement random_placement(Draws& draws, const PlacementWish& wish) {
  // Two cells keep at most 170 of the 196 inner ones from being chosen.
  constexpr int least_steps = 7;
  std::array points{wish.start, wish.orb, wish.exit};
  for (std::optional<MazePoint>& point : points) {
    while (!point) {
      const MazePoint drawn{1 + static_cast<int>(draws.below(Maze::side - 2)),
                            1 + static_cast<int>(draws.below(Maze::side - 2))};
      const auto is_near = [&](const std::optional<MazePoint>& other) {
        return other && std::abs(other->x - drawn.x) + std::abs(other->y - drawn.y) < least_steps;
      };
      if (std::ranges::none_of(points, is_near)) point = drawn;
    }
  }
  return {points[0].value_or(MazePoint()), points[1].value_or(MazePoint()), points[2].value_or(MazePoint())};
}

MazePlacement held_out_placement(Draws& draws) {
  const auto is_trained_on = [](MazePoint point) {
    return std::ranges::any_of(training_placements(), [&](const MazePlacement& known) {
      return known.start == point || known.orb == point || known.exit == point;
    });
  };
  while (true) {
    const MazePlacement drawn = random_placement(draws);
    if (!is_trained_on(drawn.start) && !is_trained_on(drawn.orb) && !is_trained_on(drawn.exit)) return drawn;
  }
}

}  // namespace warpweave::dungeon
