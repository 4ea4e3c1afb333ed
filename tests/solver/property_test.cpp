#include <rapidcheck.h>

#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using Property = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Property);

/// Runs a property from a fixed seed. The emulator gets fewer cases.
template <class Body>
void holds(Backend backend, int cases, Body body) {
  rc::detail::TestParams parameters;
  parameters.seed = 20261220;
  parameters.maxSuccess = backend == Backend::cpu ? cases : cases / 5;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(body, rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

int pick(int low, int high) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1)); }

Graph any_graph(int cells, int directions, Dice& dice) {
  Graph graph{cells, {}};
  for (int edge = pick(0, 2 * cells); edge > 0; --edge) {
    graph.edges.push_back({dice.below(cells), dice.below(cells), dice.below(directions)});
  }
  return graph;
}

Grid any_grid(Lattice lattice, int most_side) {
  Grid grid{pick(1, most_side), pick(1, most_side), 1, pick(0, 1) == 1, pick(0, 1) == 1, false, lattice};
  if (lattice == Lattice::cubic) {
    grid.height = (grid.height + 1) / 2;
    grid.depth = pick(1, 3);
    grid.wrap_z = pick(0, 1) == 1;
  } else if (lattice != Lattice::square) {
    grid.width += grid.wrap_x && grid.width % 2 == 1;
    grid.height += grid.wrap_y && grid.height % 2 == 1;
  }
  return grid;
}

/// Any topology, with rules near the edge between solvable and not, a few restrictions, and at times a mask.
Puzzle any_puzzle(int most_tiles, int most_side) {
  Dice dice(pick(0, 1 << 20));
  const int kind = pick(-2, 6);
  const auto lattice = static_cast<Lattice>(std::clamp(kind, 0, 5));
  const int directions = kind == 6 ? 2 * pick(1, 4) : lattice == Lattice::square ? 4 : 6;
  const int tiles = pick(0, 2) == 0 ? pick(1, most_tiles) : pick(1, std::min(most_tiles, 12));
  const Rules rules = pick(0, 1) == 0
                          ? random_rules(tiles, pick(20, 80) * 4 / std::max(4, tiles / 3), directions, dice)
                          : labelled_rules(tiles, pick(2, 2 + tiles / 40), directions, dice.below(1000));
  Puzzle puzzle = kind == 6 ? Puzzle(rules, any_graph(pick(1, 2 * most_side), directions, dice))
                            : Puzzle(rules, any_grid(lattice, most_side));

  const Grid grid = puzzle.problem.grid();
  for (int restriction = pick(0, 2); restriction > 0; --restriction) {
    std::vector<Tile> allowed;
    for (int tile = 0; tile < tiles; ++tile) {
      if (dice.below(4) != 0) allowed.push_back(tile);
    }
    const bool whole_row = pick(0, 1) == 1;
    puzzle.restrict({whole_row ? 0 : dice.below(grid.width), dice.below(grid.height),
                     whole_row ? grid.width : 1, 1, 0, grid.depth},
                    allowed);
  }
  if (pick(0, 3) == 0) {
    const bool whole_row = pick(0, 1) == 1;
    puzzle.exclude(
        {whole_row ? 0 : dice.below(grid.width), dice.below(grid.height), whole_row ? grid.width : 1, 1});
  }
  return puzzle;
}

SolverOptions any_options(Backend backend) { return on(backend, static_cast<Heuristic>(pick(0, 2))); }

TEST_P(Property, EachStateIsTheFixpointOfItsSettledCells) {
  int compared = 0;
  holds(GetParam(), 400, [&] {
    const Puzzle puzzle = any_puzzle(300, 5);
    const int decisions = pick(0, 8);
    PartialMap map = Solver(puzzle.problem, any_options(GetParam())).solve_partly(pick(0, 1000), decisions);
    std::replace(map.candidates.begin(), map.candidates.end(), std::vector<Tile>(), std::vector{no_tile});
    if (!fixpoint(puzzle, puzzle.start)) RC_ASSERT(map.outcome == Outcome::impossible);
    if (map.outcome != Outcome::solved) return;
    Domains pinned = puzzle.start;
    for (size_t cell = 0; cell < pinned.size() && decisions > 0; ++cell) {
      if (map.candidates[cell].size() == 1) pinned[cell] = map.candidates[cell];
    }
    RC_ASSERT(fixpoint(puzzle, pinned).value_or(Domains()) == map.candidates);
    ++compared;
  });
  EXPECT_GE(compared, 30);
}

TEST_P(Property, SolvedMapsAreValid) {
  int solved = 0;
  holds(GetParam(), 300, [&] {
    const Puzzle puzzle = any_puzzle(140, 8);
    const Map map = Solver(puzzle.problem, any_options(GetParam())).solve(pick(0, 1000));
    RC_ASSERT((map.outcome == Outcome::solved ? is_solution(puzzle, map.tiles)
                                              : map.tiles.empty() && !map.reason.empty()));
    solved += map.outcome == Outcome::solved;
  });
  EXPECT_GE(solved, 20);
}

TEST_P(Property, ImpossibleExactlyWhereBruteForceFindsNothing) {
  int past_propagation = 0;
  holds(GetParam(), 5000, [&] {
    const Puzzle puzzle = any_puzzle(4, 3);
    const Map map = Solver(puzzle.problem, any_options(GetParam())).solve(pick(0, 1000));
    RC_ASSERT((map.outcome == Outcome::impossible) == !has_solution(puzzle));
    // A tile of weight 0 is taken only where propagation leaves no other, so a map that needs one may be
    // missed.
    const std::span<const double> weights = puzzle.problem.rules().weights();
    RC_ASSERT(map.outcome != Outcome::out_of_budget || std::count(weights.begin(), weights.end(), 0.0) > 0);
    past_propagation += map.outcome == Outcome::impossible && fixpoint(puzzle, puzzle.start);
  });
  EXPECT_GE(past_propagation, 3);
}

}  // namespace
}  // namespace warpweave::tests
