// The plans that only large maps get: sweeps in blocks, and the cure for drift.

#include <cmath>
#include <map>

#include "host/internals.hpp"
#include "host/solve/blocks.hpp"
#include "host/solve/compile.hpp"
#include "host/solve/group.hpp"
#include "host/solve/patch.hpp"
#include "kernels/cpu/engine.hpp"
#include "kernels/cuda/engine.hpp"
#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using Sweeps = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Sweeps);

/// Lines that turn and cross but never end, so an even number of them enters any region.
Rules endless_lines() {
  return rules_of_labels({{0, 0, 0, 0},
                          {1, 1, 0, 0},
                          {0, 0, 1, 1},
                          {1, 1, 1, 1},
                          {1, 0, 1, 0},
                          {1, 0, 0, 1},
                          {0, 1, 1, 0},
                          {0, 1, 0, 1}});
}

/// Level lines that start often and hardly ever end, so a sweep from the left fills the map with them.
Rules lines_that_pile_up() {
  Rules rules = rules_of_labels({{0, 0, 0, 0}, {1, 1, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}});
  rules.set_weight(2, 0.02);
  rules.set_weight(3, 0.0002);
  return rules;
}

Map swept(const Problem& problem, Backend backend, const SweepStyle& style,
          const RepeatablePatch* patch = nullptr) {
  const CompiledProblem compiled = compile(data_of(problem), Heuristic::entropy);
  Strategy strategy(compiled.instance);
  strategy.sweeps = {style};
  strategy.first_patch = patch;
  const std::unique_ptr<kernels::Engine> engine = backend == Backend::cuda
                                                      ? kernels::cuda::make_engine(compiled.instance, 0)
                                                      : kernels::cpu::make_engine(compiled.instance, 1);
  Map map;
  GroupSolver(data_of(problem), engine->make_workspace())
      .solve(strategy, {&map, 1}, 1.0, kernels::StopSignal(), [](kernels::i64 /*cells*/) {});
  return map;
}

Strategy strategy_for(const Problem& problem, const CompiledProblem& compiled) {
  Strategy strategy(compiled.instance);
  sweep_in_blocks_if_they_join(data_of(problem), Heuristic::entropy, strategy, kernels::StopSignal());
  return strategy;
}

SweepStyle first_sweep_of(const Rules& rules) {
  const Problem problem(rules, square(1024, 1024));
  return strategy_for(problem, compile(data_of(problem), Heuristic::entropy)).sweeps.front();
}

/// The total variation between the tile frequencies of two lists of tiles.
double distance(const std::vector<Tile>& a, const std::vector<Tile>& b) {
  std::map<Tile, double> difference;
  for (const Tile tile : a) difference[tile] += 1 / static_cast<double>(a.size());
  for (const Tile tile : b) difference[tile] -= 1 / static_cast<double>(b.size());
  double sum = 0;
  for (const auto& [tile, share] : difference) sum += std::abs(share);
  return sum / 2;
}

TEST_P(Sweeps, BlocksAndChannelsGiveValidMapsAsOnTheCpu) {
  const std::vector<std::pair<Puzzle, SweepStyle>> cases = {
      {{labelled_rules(30, 2), square(70, 67, true)}, {.core = {4, 4, 1}, .corner = 1, .block = 8}},
      {{endless_lines(), Grid{67, 70, 1, true, false}}, {.core = {4, 4, 1}, .block = 8, .channels = true}}};
  for (const auto& [puzzle, style] : cases) {
    const Map map = swept(puzzle.problem, GetParam(), style);
    EXPECT_TRUE(is_solution(puzzle, map.tiles)) << map.reason;
    EXPECT_EQ(map.tiles, swept(puzzle.problem, Backend::cpu, style).tiles);
  }
}

TEST_P(Sweeps, RemakeAFirstPatchAsOnTheCpu) {
  const Puzzle puzzle(endless_lines(), square(50, 40));
  const RepeatablePatch empty{{1, 1, 1}, {0}};
  const SweepStyle style{.core = {16, 16, 1}, .margin = 14, .remaking = true};
  const Map map = swept(puzzle.problem, GetParam(), style, &empty);
  EXPECT_TRUE(is_solution(puzzle, map.tiles));
  EXPECT_LT(std::count(map.tiles.begin(), map.tiles.end(), 0), 500);
  EXPECT_EQ(map.tiles, swept(puzzle.problem, Backend::cpu, style, &empty).tiles);
}

TEST(Blocks, AreTakenWhereTheyJoinAndGetChannelsWhereRulesHaveAParity) {
  const SweepStyle free = first_sweep_of(free_rules({1, 2, 3}));
  EXPECT_TRUE(free.block > 0 && !free.channels);
  const SweepStyle lines = first_sweep_of(endless_lines());
  EXPECT_TRUE(lines.block > 0 && lines.channels);
}

TEST(Blocks, AreNotTakenWhereTheyWouldClashOrShow) {
  EXPECT_EQ(first_sweep_of(chessboard_rules()).block, 0);
  EXPECT_EQ(first_sweep_of(lines_that_pile_up()).block, 0);
}

TEST(Blocks, GiveOneMapThousandsOfWindowsAtOnce) {
  const Problem problem(free_rules({1, 2, 3}), square(4096, 4096));
  EXPECT_GT(strategy_for(problem, compile(data_of(problem), Heuristic::entropy)).windows_at_once(), 2000U);
}

TEST(Blocks, GiveTheSameMapAtAnyNumberOfThreads) {
  const Problem problem(endless_lines(), square(1024, 1024));
  const Map map = Solver(problem, on(Backend::cpu)).solve(1);
  ASSERT_EQ(map.outcome, Outcome::solved);
  EXPECT_EQ(map.digest, Solver(problem, on(Backend::cpu, Heuristic::entropy, 3)).solve(1).digest);
}

TEST(Drift, IsFoundAndCured) {
  const Rules rules = labelled_rules(16, 2, 4, 8);
  const Puzzle puzzle(rules, square(300, 240));
  std::vector<Tile> in_small_maps;
  for (const Map& map : solve_all(Problem(rules, square(48, 48)), on(Backend::cpu), 20)) {
    for (int cell = 0; cell < 32 * 32; ++cell)
      in_small_maps.push_back(map.tiles.at((8 + cell / 32) * 48 + 8 + cell % 32));
  }
  const double drift =
      distance(swept(puzzle.problem, Backend::cpu, {.core = {16, 16, 1}}).tiles, in_small_maps);
  ASSERT_GT(drift, 0.15);

  const std::vector<Map> maps = solve_all(puzzle.problem, on(Backend::cpu, Heuristic::entropy, 3), 3);
  for (const Map& map : maps) {
    EXPECT_TRUE(map.from_repeated_patch);
    EXPECT_TRUE(is_solution(puzzle, map.tiles));
    EXPECT_LT(distance(map.tiles, in_small_maps), drift * 2 / 3);
  }
  EXPECT_NE(maps[0].digest, maps[1].digest);
  EXPECT_EQ(Solver(puzzle.problem, on(Backend::cpu)).solve(3).digest, maps[2].digest);
}

TEST(Drift, LeavesASteadyMapAlone) {
  EXPECT_FALSE(
      Solver(Problem(endless_lines(), square(300, 300)), on(Backend::cpu)).solve(1).from_repeated_patch);
}

}  // namespace
}  // namespace warpweave::tests
