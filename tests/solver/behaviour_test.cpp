// What goes wrong for users of other solvers.

#include <algorithm>

#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using Behaviour = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Behaviour);

double share_of(const Map& map, Tile tile) {
  return static_cast<double>(std::count(map.tiles.begin(), map.tiles.end(), tile)) /
         static_cast<double>(map.tiles.size());
}

TEST_P(Behaviour, AChessboardCannotWrapAtAnOddSize) {
  for (const Grid& grid : {square(47, 47, true), square(6, 9, true), square(301, 20, true)}) {
    const Map map = Solver(Problem(chessboard_rules(), grid), on(GetParam())).solve(1);
    EXPECT_EQ(map.outcome, Outcome::impossible);
    EXPECT_NE(map.reason.find(grid.width % 2 == 1 ? "width of " + std::to_string(grid.width) : "height of 9"),
              std::string::npos)
        << map.reason;
  }
  EXPECT_EQ(Solver(Problem(chessboard_rules(), square(48, 48, true)), on(GetParam())).solve(1).outcome,
            Outcome::solved);
}

TEST_P(Behaviour, FreeRulesGiveTheFrequenciesOfTheWeights) {
  const Map map = Solver(Problem(free_rules({6, 3, 1, 0}), square(100, 100)), on(GetParam())).solve(1);
  EXPECT_NEAR(share_of(map, 0), 0.6, 0.02);
  EXPECT_NEAR(share_of(map, 1), 0.3, 0.02);
  EXPECT_NEAR(share_of(map, 2), 0.1, 0.012);
  EXPECT_EQ(share_of(map, 3), 0);
}

TEST_P(Behaviour, EachRegionFollowsItsOwnWeights) {
  Problem problem(free_rules({1, 0}), square(8, 2));
  problem.set_weights({0, 1, 8, 1}, std::vector<double>{0, 1});
  problem.set_weights({7, 1}, std::vector<double>{2, 0});
  EXPECT_EQ(Solver(problem, on(GetParam())).solve(1).tiles,
            (std::vector<Tile>{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 0}));
}

TEST_P(Behaviour, ATileOfWeightZeroIsLegalWhenPinnedOrForced) {
  Problem pinned(free_rules({1, 0, 0}), square(6, 6));
  pinned.restrict({2, 3}, std::vector<Tile>{1});
  pinned.restrict({5, 5}, std::vector<Tile>{1, 2});
  const Map map = Solver(pinned, on(GetParam())).solve(1);
  EXPECT_EQ(map.tiles.at(3 * 6 + 2), 1);
  EXPECT_DOUBLE_EQ(share_of(map, 0), 34.0 / 36);

  Rules forced = chessboard_rules();
  forced.set_weight(1, 0);
  EXPECT_EQ(share_of(Solver(Problem(forced, square(6, 6)), on(GetParam())).solve(1), 1), 0.5);
}

TEST_P(Behaviour, ATinyWeightStillBeatsZero) {
  Problem problem(free_rules({1, 0, 1e-12}), square(8, 8));
  problem.restrict({0, 0, 8, 8}, std::vector<Tile>{1, 2});
  EXPECT_EQ(share_of(Solver(problem, on(GetParam())).solve(1), 2), 1);
}

TEST_P(Behaviour, EachHeuristicPicksItsOwnCellWhenLosingATileRaisesTheEntropy) {
  Problem problem(free_rules({1000, 1, 1, 1}), square(3, 1));
  problem.restrict({0, 0}, std::vector<Tile>{1, 2, 3});
  problem.restrict({1, 0}, std::vector<Tile>{1, 2});
  for (const auto& [heuristic, first] :
       {std::pair{Heuristic::scanline, 0}, {Heuristic::mrv, 1}, {Heuristic::entropy, 2}}) {
    Solver solver(problem, on(GetParam(), heuristic));
    for (int seed = 0; seed < 8; ++seed) {
      const PartialMap map = solver.solve_partly(seed, 1);
      for (int cell = 0; cell < 3; ++cell) EXPECT_EQ(map.candidates.at(cell).size() == 1, cell == first);
    }
  }
}

TEST_P(Behaviour, TiesAreNotBrokenInReadingOrder) {
  Solver solver(Problem(free_rules({1, 1}), square(4, 4)), on(GetParam()));
  std::vector<int> picked(16);
  for (int seed = 0; seed < 320; ++seed) {
    const PartialMap map = solver.solve_partly(seed, 1);
    for (int cell = 0; cell < 16; ++cell) picked[cell] += map.candidates.at(cell).size() == 1;
  }
  EXPECT_GE(*std::min_element(picked.begin(), picked.end()), 7);
  EXPECT_LE(*std::max_element(picked.begin(), picked.end()), 36);
}

TEST_P(Behaviour, ATileWithNoNeighbourOnOneSideKeepsToThatEdge) {
  Rules rules = free_rules({1, 1, 50});
  for (int tile = 0; tile < 3; ++tile) rules.forbid(2, direction::right, tile);
  const Map map = Solver(Problem(rules, square(90, 50)), on(GetParam())).solve(1);
  ASSERT_EQ(map.outcome, Outcome::solved);
  for (size_t cell = 0; cell < map.tiles.size(); ++cell) EXPECT_TRUE(map.tiles[cell] != 2 || cell % 90 == 89);
  EXPECT_GT(share_of(map, 2), 0.5 / 90);
}

TEST_P(Behaviour, ClashingPinsAreNamed) {
  Rules rules = chessboard_rules();
  rules.set_name(0, "black");
  Problem problem(rules, square(2, 1));
  problem.restrict({0, 0, 2, 1}, std::vector<Tile>{0, 1});
  problem.restrict({0, 0}, std::vector<Tile>{0});
  problem.restrict({1, 0}, std::vector<Tile>{0});
  const Map map = Solver(problem, on(GetParam())).solve(1);
  EXPECT_EQ(map.outcome, Outcome::impossible);
  EXPECT_EQ(map.reason,
            "cell (0, 0) can hold only \"black\", and its right neighbour, cell (1, 0), only \"black\"; no "
            "rule allows such a pair");
}

TEST_P(Behaviour, AMapThatNoSweepClosesIsMadeFromARepeatedPatch) {
  Puzzle puzzle(corner_rules(), square(192, 96, true));
  puzzle.exclude({20, 30, 2, 2});
  const Map expected = Solver(puzzle.problem, on(Backend::cpu, Heuristic::entropy, 2)).solve(1);
  Solver solver(puzzle.problem, on(GetParam()));
  const Map map = solver.solve(1);
  ASSERT_TRUE(map.from_repeated_patch);
  EXPECT_EQ(solver.statistics().maps_from_repeated_patch, 1U);
  EXPECT_TRUE(is_solution(puzzle, map.tiles));
  EXPECT_EQ(map.tiles, expected.tiles);
  int repeated = 0;
  for (size_t cell = 0; cell + 48 < map.tiles.size(); ++cell)
    repeated += map.tiles[cell] == map.tiles[cell + 48];
  EXPECT_LT(repeated, map.tiles.size() / 2);
}

TEST_P(Behaviour, ACellThatIsItsOwnNeighbourTakesOnlyTilesThatFitThemselves) {
  Rules rules = free_rules({1, 100});
  rules.forbid(1, direction::right, 1);
  Problem problem(rules, Grid{1, 16, 1, true, false});
  problem.restrict({0, 3}, std::vector<Tile>{0});
  const Map map = Solver(problem, on(GetParam())).solve(1);
  EXPECT_EQ(map.tiles, std::vector<Tile>(16, 0));
  EXPECT_EQ(map.attempts, 1U);
}

TEST(HardRules, APatchKeepsToTheWeightsOfTheCells) {
  Problem problem(
      rules_of_labels({{1, 0, 1, 0}, {1, 0, 0, 1}, {0, 1, 1, 0}, {0, 1, 0, 1}, {0, 0, 0, 0}, {0, 0, 0, 0}}),
      square(192, 96, true));
  problem.set_weights({0, 0, 192, 96}, std::vector<double>{1, 1, 1, 1, 1, 0});
  const Map map = Solver(problem, on(Backend::cpu)).solve(1);
  ASSERT_TRUE(map.from_repeated_patch);
  EXPECT_EQ(share_of(map, 5), 0);
}

TEST(HardRules, WindowsCloseTheWrapOfHexAndCubicMaps) {
  for (const Grid& grid : {Grid{150, 120, 1, true, true, false, Lattice::hex_even_rows},
                           Grid{150, 121, 1, true, true, false, Lattice::hex_odd_columns},
                           Grid{30, 27, 25, true, true, true, Lattice::cubic}}) {
    const Puzzle puzzle(labelled_rules(60, 2, 6), grid);
    const Map map = Solver(puzzle.problem, on(Backend::cpu, Heuristic::entropy, 3)).solve(1);
    EXPECT_TRUE(is_solution(puzzle, map.tiles)) << map.reason;
    EXPECT_EQ(map.tiles, Solver(puzzle.problem, on(Backend::cpu)).solve(1).tiles);
  }
}

TEST(HardRules, AThousandSeedsAllFinish) {
  const Puzzle puzzle(corner_rules(), square(16, 16, true));
  const std::vector<Map> maps = solve_all(puzzle.problem, on(Backend::cpu, Heuristic::entropy, 2), 1000);
  EXPECT_EQ(
      std::count_if(maps.begin(), maps.end(), [&](const Map& map) { return is_solution(puzzle, map.tiles); }),
      1000);
}

TEST(HardRules, LargeMapsAreValidWithEveryWrap) {
  for (const Grid& grid : {square(300, 200), square(260, 130, true), Grid{200, 100, 1, true, false},
                           Grid{33, 700, 1, true, false}}) {
    for (const Rules& rules : {colouring_rules(), labelled_rules(24, 3)}) {
      const Puzzle puzzle(rules, grid);
      const Map map = Solver(puzzle.problem, on(Backend::cpu, Heuristic::entropy, 3)).solve(1);
      EXPECT_TRUE(is_solution(puzzle, map.tiles)) << grid.width << " x " << grid.height << ": " << map.reason;
      EXPECT_EQ(map.tiles, Solver(puzzle.problem, on(Backend::cpu)).solve(1).tiles);
    }
  }
}

// Twelve cells that all differ cannot have eleven colours, but no search of bounded size can show it.
TEST(HardRules, WithoutAProofTheBudgetEndsTheRunAndEffortRaisesIt) {
  Graph all_pairs{12, {}};
  for (int a = 0; a < 12; ++a) {
    for (int b = 0; b < a; ++b) all_pairs.edges.push_back({a, b, direction::right});
  }
  const Problem problem(colouring_rules(11), all_pairs);
  SolverOptions options = on(Backend::cpu);
  const Map map = Solver(problem, options).solve(1);
  EXPECT_EQ(map.outcome, Outcome::out_of_budget);
  EXPECT_NE(map.reason.find("near cell"), std::string::npos);
  options.effort = 3;
  EXPECT_EQ(Solver(problem, options).solve(1).attempts, 3 * map.attempts);
}

}  // namespace
}  // namespace warpweave::tests
