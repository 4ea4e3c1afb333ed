#include "tests/solver/reference.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace warpweave::tests {
namespace {

using Place = std::array<int, 3>;

/// Hex cells are stepped in half cells along the staggered line, where all rows or columns are alike.
Place step(Lattice lattice, Place place, Direction direction) {
  auto& [x, y, z] = place;
  if (lattice == Lattice::square || lattice == Lattice::cubic) {
    ++place[direction / 2];
    return place;
  }
  const bool rows = lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_even_rows;
  const int pushed_parity = lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_odd_columns;
  const auto push = [&](int line) { return static_cast<int>((line & 1) == pushed_parity); };
  int& along = rows ? x : y;
  int& line = rows ? y : x;
  int halves = 2 * along + push(line);
  halves += (rows ? std::array{2, 1, -1} : std::array{1, 2, 1})[direction / 2];
  line += (rows ? std::array{0, 1, 1} : std::array{1, 0, -1})[direction / 2];
  along = (halves - push(line)) / 2;
  return place;
}

std::vector<Graph::Edge> edges_of(const Grid& grid, int directions) {
  const Place size{grid.width, grid.height, grid.depth};
  const std::array wraps{grid.wrap_x, grid.wrap_y, grid.wrap_z};
  std::vector<Graph::Edge> edges;
  for (int cell = 0; cell < size[0] * size[1] * size[2]; ++cell) {
    for (Direction direction = 0; direction < directions; direction += 2) {
      Place to =
          step(grid.lattice, {cell % size[0], cell / size[0] % size[1], cell / size[0] / size[1]}, direction);
      bool inside = true;
      for (int axis = 0; axis < 3; ++axis) {
        if (wraps[axis]) to[axis] = (to[axis] + size[axis]) % size[axis];
        inside = inside && to[axis] >= 0 && to[axis] < size[axis];
      }
      if (inside) edges.push_back({cell, (to[2] * size[1] + to[1]) * size[0] + to[0], direction});
    }
  }
  return edges;
}

std::vector<int> cells_in(const Grid& grid, const Region& region) {
  std::vector<int> cells;
  for (int z = region.z; z < region.z + region.depth; ++z) {
    for (int y = region.y; y < region.y + region.height; ++y) {
      for (int x = region.x; x < region.x + region.width; ++x)
        cells.push_back((z * grid.height + y) * grid.width + x);
    }
  }
  return cells;
}

Domains all_tiles(const Problem& problem) {
  std::vector<Tile> tiles(problem.rules().tiles());
  std::iota(tiles.begin(), tiles.end(), 0);
  Domains domains(problem.cells(), tiles);
  return domains;
}

bool fills(const Puzzle& puzzle, std::vector<Tile>& tiles) {
  const int cell = static_cast<int>(tiles.size());
  if (cell == puzzle.problem.cells()) return true;
  for (const Tile tile : puzzle.start[cell]) {
    tiles.push_back(tile);
    const bool fits = std::all_of(puzzle.edges.begin(), puzzle.edges.end(), [&](const Graph::Edge& edge) {
      return std::max(edge.from, edge.to) != cell ||
             puzzle.problem.rules().allows(tiles[edge.from], edge.towards, tiles[edge.to]);
    });
    if (fits && fills(puzzle, tiles)) return true;
    tiles.pop_back();
  }
  return false;
}

}  // namespace

Puzzle::Puzzle(const Rules& rules, const Grid& grid)
    : problem(rules, grid), edges(edges_of(grid, rules.directions())), start(all_tiles(problem)) {}

Puzzle::Puzzle(const Rules& rules, const Graph& graph)
    : problem(rules, graph), edges(graph.edges), start(all_tiles(problem)) {}

void Puzzle::restrict(const Region& region, const std::vector<Tile>& allowed) {
  problem.restrict(region, allowed);
  for (const int cell : cells_in(problem.grid(), region)) {
    std::erase_if(start[cell], [&](Tile tile) {
      return tile != no_tile && std::count(allowed.begin(), allowed.end(), tile) == 0;
    });
  }
}

void Puzzle::exclude(const Region& region) {
  problem.exclude(region);
  for (const int cell : cells_in(problem.grid(), region)) start[cell] = {no_tile};
  const auto is_excluded = [&](int cell) { return start[cell] == std::vector{no_tile}; };
  std::erase_if(edges,
                [&](const Graph::Edge& edge) { return is_excluded(edge.from) || is_excluded(edge.to); });
}

std::optional<Domains> fixpoint(const Puzzle& puzzle, Domains domains) {
  const auto revise = [&](int cell, Direction towards, int neighbour) {
    const std::vector<Tile> others = domains[neighbour];
    return std::erase_if(domains[cell], [&](Tile tile) {
      if (cell == neighbour) return !puzzle.problem.rules().allows(tile, towards, tile);
      return std::none_of(others.begin(), others.end(),
                          [&](Tile other) { return puzzle.problem.rules().allows(tile, towards, other); });
    });
  };
  for (size_t removed = 1; removed > 0;) {
    removed = 0;
    for (const Graph::Edge& edge : puzzle.edges) {
      removed += revise(edge.from, edge.towards, edge.to);
      removed += revise(edge.to, edge.towards ^ 1, edge.from);
    }
  }
  if (std::any_of(domains.begin(), domains.end(), [](const auto& tiles) { return tiles.empty(); }))
    return std::nullopt;
  return domains;
}

bool has_solution(const Puzzle& puzzle) {
  std::vector<Tile> tiles;
  return fills(puzzle, tiles);
}

bool is_solution(const Puzzle& puzzle, const std::vector<Tile>& tiles) {
  if (tiles.size() != puzzle.start.size()) return false;
  for (size_t cell = 0; cell < tiles.size(); ++cell) {
    if (!std::binary_search(puzzle.start[cell].begin(), puzzle.start[cell].end(), tiles[cell])) return false;
  }
  return std::all_of(puzzle.edges.begin(), puzzle.edges.end(), [&](const Graph::Edge& edge) {
    return puzzle.problem.rules().allows(tiles[edge.from], edge.towards, tiles[edge.to]);
  });
}

}  // namespace warpweave::tests
