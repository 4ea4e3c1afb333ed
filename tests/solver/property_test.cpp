#include "tests/solver/any_puzzle.hpp"
#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using Property = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Property);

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
