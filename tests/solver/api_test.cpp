#include <cmath>

#include "tests/solver/backends.hpp"
#include "warpweave/error.hpp"

namespace warpweave::tests {
namespace {

using Api = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Api);

std::uint64_t same_as_index(std::uint64_t index) { return index; }

TEST_P(Api, ABatchComesInOrderAndIsCounted) {
  Progress last;
  SolverOptions options = on(GetParam(), Heuristic::entropy, 3);
  options.on_progress = [&](const Progress& progress) { last = progress; };
  Solver solver(Problem(colouring_rules(), square(5, 4)), options);
  std::uint64_t next = 0;
  EXPECT_TRUE(solver.solve_batch(
      500, [](std::uint64_t i) { return 7 * i; }, [&](Map&& map) { EXPECT_EQ(map.seed, 7 * next++); }));
  const Statistics statistics = solver.statistics();
  EXPECT_EQ(statistics.backend, GetParam());
  EXPECT_EQ(statistics.solved, 500U);
  EXPECT_EQ(statistics.cells, 500U * 20);
  EXPECT_GE(statistics.attempts, 500U);
  EXPECT_GT(statistics.seconds, 0);
  EXPECT_EQ(statistics.kernel_seconds > 0, GetParam() == Backend::cuda && !statistics.emulated);
  EXPECT_EQ(last.maps_done, 500U);
  EXPECT_EQ(last.cells_done, last.cells);
}

TEST_P(Api, CancellingStopsAMapBetweenItsWaves) {
  std::atomic<bool> cancel = false;
  Progress first;
  SolverOptions options = on(GetParam());
  options.cancel = &cancel;
  options.on_progress = [&](const Progress& progress) {
    first = progress;
    cancel = true;
  };
  Solver solver(Problem(colouring_rules(), square(512, 512)), options);
  const Map map = solver.solve(1);
  EXPECT_EQ(map.outcome, Outcome::stopped);
  EXPECT_TRUE(map.tiles.empty());
  EXPECT_EQ(first.cells_done, 256U);
  EXPECT_EQ(solver.statistics().maps, 0U);
  EXPECT_EQ(solver.solve_partly(1, 5).outcome, Outcome::stopped);
}

TEST_P(Api, CancellingABatchLeavesAnUnbrokenRunOfMaps) {
  std::atomic<bool> cancel = false;
  SolverOptions options = on(GetParam(), Heuristic::entropy, 2);
  options.cancel = &cancel;
  std::uint64_t next = 0;
  EXPECT_FALSE(Solver(Problem(chessboard_rules(), square(2, 1)), options)
                   .solve_batch(UINT64_MAX, same_as_index, [&](Map&& map) {
                     EXPECT_EQ(map.seed, next++);
                     cancel = true;
                   }));
  EXPECT_GT(next, 0U);
}

TEST_P(Api, ATimeLimitStopsWorkButChangesNoMap) {
  const Problem problem(colouring_rules(), square(20, 20));
  SolverOptions options = on(GetParam());
  options.time_limit_seconds = 0;
  EXPECT_EQ(Solver(problem, options).solve(1).outcome, Outcome::stopped);
  options.time_limit_seconds = 1e6;
  EXPECT_EQ(Solver(problem, options).solve(1).tiles, Solver(problem, on(Backend::cpu)).solve(1).tiles);
}

TEST_P(Api, WhatTheCallbackThrowsEndsTheBatchAndLeavesTheSolverUsable) {
  Solver solver(Problem(colouring_rules(), square(3, 3)), on(GetParam(), Heuristic::entropy, 2));
  int calls = 0;
  const auto refuse = [&](Map&& /*map*/) { throw std::range_error(std::to_string(++calls)); };
  EXPECT_THROW(solver.solve_batch(1000, same_as_index, refuse), std::range_error);
  EXPECT_EQ(calls, 1);
  EXPECT_EQ(solver.solve(1).outcome, Outcome::solved);
}

TEST(Cancelling, StopsTheStartingDomainsOfALargeMapAndCanBeTakenBack) {
  Problem problem(chessboard_rules(), square(300, 300));
  problem.restrict({298, 299}, std::vector<Tile>{0});
  problem.restrict({299, 299}, std::vector<Tile>{0});
  std::atomic<bool> cancel = true;
  SolverOptions options = on(Backend::cpu);
  options.cancel = &cancel;
  Solver solver(problem, options);
  EXPECT_EQ(solver.solve_partly(1, 0).outcome, Outcome::stopped);
  cancel = false;
  EXPECT_EQ(solver.solve(1).outcome, Outcome::impossible);
}

TEST(Arguments, WhatCannotBeUsedIsRefused) {
  EXPECT_THROW(Rules(0), InputError);
  EXPECT_THROW(Rules(Rules::max_tiles + 1), InputError);
  EXPECT_THROW(Rules(2, 3), InputError);
  Rules rules(2);
  EXPECT_THROW(rules.allow(0, direction::next_layer, 1), InputError);
  EXPECT_THROW(rules.allow(0, direction::up, 2), InputError);
  EXPECT_THROW(rules.set_weight(0, -1), InputError);
  EXPECT_THROW(rules.set_weight(0, NAN), InputError);

  EXPECT_THROW(Problem(rules, square(0, 1)), InputError);
  EXPECT_THROW(Problem(rules, square(100'000, 100'000)), InputError);
  EXPECT_THROW(Problem(rules, Grid{2, 2, 2}), InputError);
  EXPECT_THROW(Problem(rules, Grid{.lattice = Lattice::cubic}), InputError);
  EXPECT_THROW(Problem(Rules(2, 6), Grid{2, 3, 1, false, true, false, Lattice::hex_odd_rows}), InputError);
  EXPECT_THROW(Problem(rules, Graph{2, {{0, 2, 0}}}), InputError);
  EXPECT_THROW(Problem(rules, Graph{2, {{0, 1, 4}}}), InputError);

  Problem problem(chessboard_rules(), square(600, 600));
  EXPECT_THROW(problem.restrict({599, 0, 2, 1}, std::vector<Tile>{0}), InputError);
  EXPECT_THROW(problem.restrict({}, std::vector<Tile>{2}), InputError);
  EXPECT_THROW(problem.set_weights({}, std::vector<double>{1}), InputError);
  EXPECT_THROW(Solver(problem, on(Backend::cpu, Heuristic::entropy, -1)), InputError);
  EXPECT_THROW(Solver(problem).solve_partly(1, 1), InputError);
}

TEST(Devices, CudaByNameNeverFallsBackToTheCpu) {
  const std::vector<Device> found = devices();
  ASSERT_GE(found.size(), 2U);
  EXPECT_TRUE(found[0].usable);
  EXPECT_FALSE(found[1].details.empty());
  const Problem problem(chessboard_rules(), square(2, 2));
  SolverOptions options = on(Backend::cuda);
  options.device = static_cast<int>(found.size());
  EXPECT_THROW(Solver(problem, options), SystemError);
  EXPECT_EQ(Solver(problem).statistics().backend, Backend::cpu);
}

}  // namespace
}  // namespace warpweave::tests
