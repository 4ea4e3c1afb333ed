// The members of Problem that state goals for a map as a whole.

#include <fmt/core.h>

#include <algorithm>

#include "host/control/walking.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

void require_room_for_goals(const Problem& problem, std::string_view goal) {
  if (problem.cells() <= Problem::max_cells_with_goals) return;
  throw InputError(fmt::format("a map with {} can have {} cells at most, not {}", goal,
                               Problem::max_cells_with_goals, problem.cells()));
}

void require_walkable_tiles(const Problem& problem, std::string_view goal) {
  require_room_for_goals(problem, goal);
  if (data_of(problem).ways.empty())
    throw InputError(fmt::format("a map with {} needs walkable tiles", goal));
}

template <class Holds>
std::vector<Tile> tiles_for_which(const Rules& rules, Holds holds) {
  std::vector<Tile> tiles;
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    if (holds(tile)) tiles.push_back(tile);
  }
  return tiles;
}

}  // namespace

void Problem::set_walkable(std::span<const Walkable> tiles) {
  if (!data_->ways.empty()) throw InputError("the walkable tiles can be set only once");
  std::vector<kernels::u8> ways(rules().tiles());
  for (const Walkable& walkable : tiles) {
    data_->require_tile(walkable.tile);
    ways[walkable.tile] |= walkable_way | (walkable.sides & (walkable_way - 1));
  }
  if (!tiles.empty()) data_->ways = std::move(ways);
}

void Problem::add_path(std::span<const Cell> key_points) {
  require_walkable_tiles(*this, "a path");
  if (key_points.size() < 2) throw InputError("a path needs two key points or more");
  const kernels::Layout& layout = data_->layout;
  std::vector<kernels::u32> cells;
  for (const Cell& cell : key_points) {
    if (!layout.holds({cell.x, cell.y, cell.z})) {
      throw InputError(fmt::format("the key point ({}, {}, {}) is not inside the map of {} x {} x {}", cell.x,
                                   cell.y, cell.z, layout.size.x, layout.size.y, layout.size.z));
    }
    cells.push_back(layout.index({cell.x, cell.y, cell.z}));
  }
  const std::vector<Tile> walkable =
      tiles_for_which(rules(), [&](int tile) { return data_->ways[tile] != 0; });
  for (const Cell& cell : key_points) restrict({.x = cell.x, .y = cell.y, .z = cell.z}, walkable);
  data_->paths.push_back(std::move(cells));
}

void Problem::require_connected() {
  require_walkable_tiles(*this, "one walkable region");
  data_->connected = true;
}

void Problem::bound_amount(std::span<const Tile> tiles, std::int64_t least, std::int64_t most,
                           std::string name) {
  require_room_for_goals(*this, "an amount");
  if (least < 0 || most < least)
    throw InputError(fmt::format("the amount of \"{}\" cannot be from {} to {}", name, least, most));
  Amount amount{std::vector<std::uint64_t>(kernels::divide_up(rules().tiles() + 1, 64)), least, most,
                std::move(name)};
  for (const Tile tile : tiles) {
    data_->require_tile(tile);
    kernels::insert(amount.tiles.data(), tile);
  }
  if (most == 0) {
    restrict({0, 0, grid().width, grid().height, 0, grid().depth},
             tiles_for_which(rules(), [&](int tile) { return !amount.counts(tile); }));
  }
  data_->amounts.push_back(std::move(amount));
}

void Problem::set_fitness(Fitness fitness, std::int64_t tries, int side) {
  require_room_for_goals(*this, "a fitness");
  constexpr int max_fitness_side = 64;
  if (!fitness || tries < 0 || side < 1 || side > max_fitness_side) {
    throw InputError(
        fmt::format("a fitness needs a function, 0 or more tries, and a side of 1 to {}", max_fitness_side));
  }
  data_->fitness = std::move(fitness);
  data_->fitness_tries = tries;
  data_->fitness_side = side;
}

}  // namespace warpweave
