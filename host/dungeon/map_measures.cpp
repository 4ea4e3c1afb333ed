#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <span>
#include <vector>

#include "host/control/walking.hpp"
#include "host/dungeon/expressive_range.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

/// Breadth-first searches over the walkable cells of one map.
class MapWalker {
 public:
  MapWalker(const Problem::Data& problem, std::span<const Tile> tiles)
      : problem_(problem), tiles_(tiles), visits_(tiles.size()) {}

  std::uint8_t way(std::uint32_t cell) const {
    return tiles_[cell] == no_tile ? 0 : problem_.ways[tiles_[cell]];
  }

  /// The first cell of the largest region. There is a walkable cell.
  std::uint32_t largest_region() {
    std::uint32_t best = 0;
    std::size_t best_size = 0;
    for (std::uint32_t cell = 0; cell < tiles_.size(); ++cell) {
      if (way(cell) == 0 || visits_[cell].steps != unseen) continue;
      spread_from(cell);
      if (queue_.size() <= best_size) continue;
      best = cell;
      best_size = queue_.size();
    }
    return best;
  }

  /// Returns the lowest-numbered of the cells that are farthest from `source`.
  std::uint32_t search_from(std::uint32_t source) {
    std::ranges::fill(visits_, Visit());
    spread_from(source);
    std::uint32_t farthest = queue_.back();
    for (const std::uint32_t cell : queue_) {
      if (visits_[cell].steps == visits_[farthest].steps) farthest = std::min(farthest, cell);
    }
    return farthest;
  }

  /// Calls `step(direction)` along a shortest way from `cell` to the source of the last search: one with the
  /// fewest turns. There are no steps if there is no way.
  template <class Step>
  void walk_back(std::uint32_t cell, Step step) const {
    if (visits_[cell].steps == unseen) return;
    for (int heading = -1; visits_[cell].steps > 0; step(heading)) {
      std::uint32_t least_turns = unseen;
      const std::uint32_t from = cell;
      const int arrival = heading;
      for_each_step(from, [&](std::uint32_t next, int direction) {
        if (visits_[next].steps + 1 != visits_[from].steps) return;
        const std::uint32_t turns =
            visits_[next].turns_leaving(direction ^ 1) + (direction != arrival ? 1 : 0);
        if (turns >= least_turns) return;
        least_turns = turns;
        cell = next;
        heading = direction;
      });
    }
  }

 private:
  static constexpr std::uint32_t unseen = std::numeric_limits<std::uint32_t>::max();

  struct Visit {
    std::uint32_t steps = unseen;
    /// The fewest turns of a shortest way here, and a bit for each direction in which such a way arrives.
    std::uint32_t turns = 0;
    std::uint64_t headings = 0;

    std::uint32_t turns_leaving(int direction) const {
      return turns + ((headings >> direction & 1) != 0 ? 0 : 1);
    }
  };

  template <class Take>
  void for_each_step(std::uint32_t cell, Take take) const {
    problem_.adjacency().for_each(cell, [&](std::uint32_t next, int direction) {
      if (ways_join(way(cell), direction, way(next))) take(next, direction);
    });
  }

  void spread_from(std::uint32_t source) {
    visits_[source] = {0, 0, ~std::uint64_t{0}};
    queue_.assign(1, source);
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Visit here = visits_[queue_[head]];
      for_each_step(queue_[head], [&](std::uint32_t next, int direction) {
        Visit& there = visits_[next];
        const std::uint32_t turns = here.turns_leaving(direction);
        if (there.steps == unseen) queue_.push_back(next);
        if (there.steps <= here.steps) return;
        if (there.steps == unseen || turns < there.turns) there = {here.steps + 1, turns, 0};
        if (turns == there.turns) there.headings |= std::uint64_t{1} << direction;
      });
    }
  }

  const Problem::Data& problem_;
  std::span<const Tile> tiles_;
  std::vector<Visit> visits_;
  std::vector<std::uint32_t> queue_;
};

int degrees_of_turn(const Problem::Data& problem, int before, int after) {
  if (before == after) return 0;
  if (before == (after ^ 1)) return 180;
  if (problem.graph || problem.grid.lattice == Lattice::square || problem.grid.lattice == Lattice::cubic)
    return 90;
  // Directions 0, 2 and 4 of a hex lattice follow each other round the cell.
  const auto bearing = [](int direction) { return direction / 2 * 60 + direction % 2 * 180; };
  const int difference = std::abs(bearing(before) - bearing(after));
  return std::min(difference, 360 - difference);
}

}  // namespace

void require_measurable(const Problem& problem) {
  if (data_of(problem).ways.empty())
    throw InputError("an expressive range needs walkable tiles; name them with --walkable");
  if (problem.cells() > Problem::max_cells_with_goals)
    throw InputError("an expressive range is for maps of at most 268,435,456 cells");
}

Measures measures_of(const Problem& problem, std::span<const Tile> tiles) {
  require_measurable(problem);
  const Problem::Data& data = data_of(problem);
  MapWalker walker(data, tiles);
  Measures measures;
  std::array<Footprint, 2> corners{
      {{std::numeric_limits<double>::max(), std::numeric_limits<double>::max()}, {}}};
  for (std::uint32_t cell = 0; cell < tiles.size(); ++cell) {
    if (walker.way(cell) == 0) continue;
    ++measures.area;
    const kernels::Point point = data.adjacency().point_of(cell);
    corners[0] = {std::min<double>(corners[0].x, point.x), std::min<double>(corners[0].y, point.y)};
    corners[1] = {std::max<double>(corners[1].x, point.x), std::max<double>(corners[1].y, point.y)};
  }
  if (measures.area == 0) return measures;
  measures.spread = spread_of(corners);

  int heading = -1;
  const auto step = [&](int direction) {
    ++measures.solution_length;
    if (heading >= 0) measures.linearity += degrees_of_turn(data, heading, direction);
    heading = direction;
  };
  for (const std::vector<std::uint32_t>& key_points : data.paths) {
    heading = -1;
    for (std::size_t leg = 1; leg < key_points.size(); ++leg) {
      walker.search_from(key_points[leg]);
      walker.walk_back(key_points[leg - 1], step);
    }
  }
  if (data.paths.empty())
    walker.walk_back(walker.search_from(walker.search_from(walker.largest_region())), step);
  return measures;
}

}  // namespace warpweave::dungeon
