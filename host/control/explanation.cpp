#include "host/control/explanation.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "host/topology/lattice.hpp"

namespace warpweave {
namespace {

std::string tile_list(const Rules& rules, const std::vector<Tile>& tiles) {
  constexpr size_t most_named = 6;
  std::string list;
  for (size_t i = 0; i < std::min(tiles.size(), most_named); ++i) {
    list += fmt::format("{}\"{}\"", i == 0 ? "" : ", ", rules.name(tiles[i]));
  }
  if (tiles.size() > most_named) list += fmt::format(" and {} more", tiles.size() - most_named);
  return list;
}

}  // namespace

std::string cell_name(const Problem::Data& problem, const kernels::Point& cell) {
  if (problem.graph) return std::to_string(cell.x);
  if (problem.grid.lattice == Lattice::cubic) return fmt::format("({}, {}, {})", cell.x, cell.y, cell.z);
  return fmt::format("({}, {})", cell.x, cell.y);
}

std::string neighbour_name(const Problem::Data& problem, Direction direction) {
  if (direction < std::ssize(problem.direction_names))
    return fmt::format("\"{}\" neighbour", problem.direction_names[direction]);
  if (problem.graph) return fmt::format("neighbour in direction {}", direction);
  return fmt::format("{} neighbour", direction_name(problem.grid.lattice, direction));
}

void report_broken_map(std::uint64_t seed) {
  throw std::logic_error(fmt::format(
      "the map of seed {} breaks its rules; this is a fault in warpweave or in the hardware", seed));
}

std::string explain(const Problem::Data& problem, const Clash& clash) {
  const std::string cell = cell_name(problem, clash.cell);
  if (clash.tiles.empty()) return fmt::format("the restrictions on cell {} leave it no tile", cell);
  if (clash.cell == clash.neighbour) {
    return fmt::format(
        "cell {} is its own neighbour, and can hold only {}; none of them may stand beside itself", cell,
        tile_list(*problem.rules, clash.tiles));
  }
  const std::string side = neighbour_name(problem, clash.direction);
  return fmt::format("cell {} can hold only {}, and its {}, cell {}, only {}; no rule allows such a pair",
                     cell_name(problem, clash.neighbour), tile_list(*problem.rules, clash.neighbour_tiles),
                     side, cell, tile_list(*problem.rules, clash.tiles));
}

}  // namespace warpweave
