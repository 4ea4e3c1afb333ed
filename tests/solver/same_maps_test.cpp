// The contract: a map depends on its problem and its seed alone.

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <set>

#include "kernels/cpu/wave.hpp"
#include "kernels/cuda/tuning.hpp"
#include "tests/solver/puzzles.hpp"

namespace warpweave::tests {
namespace {

int maps_for(const Case& test) { return test.puzzle.problem.cells() > 1000 ? 1 : 3; }

const std::vector<Case>& all_cases() {
  static const std::vector<Case> cases = [] {
    std::vector<Case> both = width_cases();
    for (Case& test : feature_cases()) both.push_back(std::move(test));
    return both;
  }();
  return cases;
}

std::vector<Map> maps_of(const Case& test, Backend backend, int threads) {
  return solve_all(test.puzzle.problem, on(backend, test.heuristic, threads), maps_for(test));
}

/// What one CPU thread makes on the best instruction set.
const std::vector<std::string>& expected() {
  static const std::vector<std::string> texts = [] {
    std::vector<std::string> all;
    for (const Case& test : all_cases()) all.push_back(describe(maps_of(test, Backend::cpu, 1)));
    return all;
  }();
  return texts;
}

void expect_same_maps(Backend backend, int threads) {
  for (size_t i = 0; i < all_cases().size(); ++i) {
    EXPECT_EQ(describe(maps_of(all_cases()[i], backend, threads)), expected()[i]) << all_cases()[i].name;
  }
}

TEST(SameMaps, TheCasesAreSolvedValidlyAndSomeNeedRestarts) {
  int restarted = 0;
  for (const Case& test : all_cases()) {
    for (const Map& map : maps_of(test, Backend::cpu, 1)) {
      ASSERT_EQ(map.outcome, test.name == "impossible" ? Outcome::impossible : Outcome::solved) << test.name;
      if (map.outcome != Outcome::solved) continue;
      EXPECT_TRUE(is_solution(test.puzzle, map.tiles)) << test.name;
      const int cores = 11 * 7;
      EXPECT_TRUE(test.name != "windows that grow" || map.attempts > cores + 10) << map.attempts;
      restarted += test.puzzle.problem.cells() < 1000 && map.attempts > 1;
    }
  }
  EXPECT_GE(restarted, 3);
}

TEST(SameMaps, AtAnyNumberOfThreads) {
  expect_same_maps(Backend::cpu, 2);
  expect_same_maps(Backend::cpu, 7);
}

TEST(SameMaps, OnEveryInstructionSet) {
  expected();
  std::set<std::string> tried;
  for (std::int64_t targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
    hwy::SetSupportedTargetsForTest(targets);
    if (!tried.insert(kernels::cpu::instruction_set()).second) continue;
    SCOPED_TRACE(kernels::cpu::instruction_set());
    expect_same_maps(Backend::cpu, 1);
  }
  hwy::SetSupportedTargetsForTest(0);
  if (tried.size() == 1) GTEST_SKIP() << "this processor runs only " << *tried.begin();
}

TEST(SameMaps, AloneAsInABatch) {
  const Problem problem(corner_rules(), square(12, 12, true));
  const std::vector<Map> batch = solve_all(problem, on(Backend::cpu, Heuristic::entropy, 3), 300);
  Solver solver(problem, on(Backend::cpu, Heuristic::entropy, 4));
  std::set<std::uint64_t> digests;
  for (const Map& map : batch) {
    ASSERT_EQ(describe({solver.solve(map.seed)}), describe({map}));
    digests.insert(map.digest);
  }
  EXPECT_EQ(digests.size(), batch.size());
}

// These digests change only when the algorithm does. They hold other machines and compilers to it.
TEST(SameMaps, AsOnTheMachineThatWroteThisTest) {
  EXPECT_EQ(Solver(Problem(labelled_rules(24, 3), square(20, 20, true))).solve(1).digest,
            2990105300303558668U);
  EXPECT_EQ(Solver(Problem(labelled_rules(300, 7), square(70, 70))).solve(2).digest, 6322614176548815903U);
}

class CudaSameMaps : public testing::Test {
  void TearDown() override { kernels::cuda::set_tuning_for_tests({}); }
};

TEST_F(CudaSameMaps, AsOnTheCpu) { expect_same_maps(Backend::cuda, 1); }

TEST_F(CudaSameMaps, InGlobalMemoryWithOneWarpABlockAndRestartsSideBySide) {
  kernels::cuda::set_tuning_for_tests(
      {.warps_in_block = 1, .shared_bytes_of_a_warp = 0, .work_of_a_launch = 64, .failures_to_run_ahead = 0});
  expect_same_maps(Backend::cuda, 2);
}

TEST_F(CudaSameMaps, WhenRestartsRaceInSharedMemory) {
  kernels::cuda::set_tuning_for_tests({.warps_in_block = 3, .failures_to_run_ahead = 0});
  const Problem problem(corner_rules(), square(12, 12, true));
  EXPECT_EQ(describe(solve_all(problem, on(Backend::cuda, Heuristic::entropy, 7), 20)),
            describe(solve_all(problem, on(Backend::cpu), 20)));
}

}  // namespace
}  // namespace warpweave::tests
