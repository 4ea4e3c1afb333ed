#pragma once

#include <optional>
#include <vector>

#include "warpweave/solver.hpp"

// A plain solver to hold the real ones against. It shares no code with them and is as slow as it is simple.

namespace warpweave::tests {

using Domains = std::vector<std::vector<Tile>>;

/// A problem, with its cells and starting domains spelled out.
struct Puzzle {
  Puzzle(const Rules& rules, const Grid& grid);
  Puzzle(const Rules& rules, const Graph& graph);

  void restrict(const Region& region, const std::vector<Tile>& allowed);
  /// Cuts the cells' edges, and leaves them only `no_tile`.
  void exclude(const Region& region);

  Problem problem;
  std::vector<Graph::Edge> edges;
  Domains start;
};

/// The greatest arc-consistent state within `domains`, or nothing if that has an empty cell.
std::optional<Domains> fixpoint(const Puzzle& puzzle, Domains domains);

/// Tries every way to fill the cells, with no propagation.
bool has_solution(const Puzzle& puzzle);

bool is_solution(const Puzzle& puzzle, const std::vector<Tile>& tiles);

}  // namespace warpweave::tests
