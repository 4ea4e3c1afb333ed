#include "host/dungeon/mazes/reward.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "host/dungeon/mazes/agent.hpp"
#include "host/dungeon/mazes/layers.hpp"
#include "host/dungeon/mazes/placements.hpp"

namespace warpweave::dungeon {
namespace {

/// The turns of a solution whose non-linearity is 1.
constexpr double most_right_angles = 32;

double ratio_or_zero(std::int64_t sum, std::int64_t count) {
  return count == 0 ? 0 : static_cast<double>(sum) / static_cast<double>(count);
}

}  // namespace

void RewardTally::add(const Terrain& terrain, const MazePlacement& placement, int wanted_pits) {
  const Terrain cleared = terrain.cleared(placement);
  const Route route = find_route(cleared.floor(), placement);
  ++tries;
  playable += route.length > 0 ? 1 : 0;
  steps += std::max(0, route.length - 1);
  right_angles += route.right_angles();
  isolated_walls += (cleared.walls & ~cleared.walls.neighbours()).count();
  stray_pits += std::abs(cleared.pits.count() - wanted_pits);
}

double RewardTally::reward() const {
  return 0.8 * ratio_or_zero(right_angles, tries) / most_right_angles -
         ratio_or_zero(isolated_walls + stray_pits, tries) / maze_cells;
}

double diversity_of(std::span<const Terrain> terrains) {
  constexpr std::size_t group = 32;
  std::vector<int> nearest(terrains.size(), maze_cells);
  for (std::size_t a = 0; a < terrains.size(); ++a) {
    for (std::size_t b = a - a % group; b < a; ++b) {
      const int distance = (terrains[a].floor() ^ terrains[b].floor()).count();
      nearest[a] = std::min(nearest[a], distance);
      nearest[b] = std::min(nearest[b], distance);
    }
  }
  return ratio_or_zero(std::accumulate(nearest.begin(), nearest.end(), 0), std::ssize(terrains) * maze_cells);
}

MazeScore held_out_score(std::span<const float> weights) {
  constexpr int mazes = 1024;
  constexpr int placements_of_a_maze = 3;
  // Training numbers its streams from 0 upwards, and never comes so far.
  Draws draws(0, Draws::Purpose::training_mazes, 0xFFFFFFFF);
  RewardTally tally;
  std::vector<Terrain> terrains;
  for (int maze = 0; maze < mazes; ++maze) {
    terrains.push_back(run_layers(weights, LatentCode(draw_latent(draws))));
    for (int i = 0; i < placements_of_a_maze; ++i) tally.add(terrains.back(), held_out_placement(draws), 0);
  }
  return {.reward = tally.reward(),
          .playable = ratio_or_zero(tally.playable, tally.tries),
          .solution_length = ratio_or_zero(tally.steps, tally.playable),
          .linearity = 90 * ratio_or_zero(tally.right_angles, tally.playable),
          .isolated_walls = ratio_or_zero(tally.isolated_walls, tally.tries),
          .pits = ratio_or_zero(tally.stray_pits, tally.tries),
          .diversity = diversity_of(terrains)};
}

}  // namespace warpweave::dungeon
