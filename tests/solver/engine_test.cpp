// The back ends below the plan: single windows, repairs, and the final check.

#include <cmath>

#include "host/internals.hpp"
#include "host/solve/compile.hpp"
#include "kernels/common/keys.hpp"
#include "kernels/cpu/engine.hpp"
#include "kernels/cuda/engine.hpp"
#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using namespace kernels;

using Workspaces = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Workspaces);

class Bench {
 public:
  Bench(const Problem& problem, Backend backend)
      : compiled_(compile(data_of(problem), Heuristic::entropy)),
        engine_(backend == Backend::cuda ? cuda::make_engine(compiled_.instance, 0)
                                         : cpu::make_engine(compiled_.instance, 1)),
        workspace_(engine_->make_workspace()) {
    workspace_->begin(1, 1.0);
  }

  WindowResult solve(const Point& origin, const Point& extent, u64 seed, u32 repairs) {
    const Shape& shape = shapes_.get(compiled_.instance.layout, origin, extent, 0);
    const Window window{.seed = seed,
                        .shape = &shape,
                        .repairs = repairs,
                        .hole_limit = 100,
                        .origin = origin,
                        .core_end = extent};
    WindowResult result;
    workspace_->solve({&window, 1}, {&result, 1}, StopSignal());
    return result;
  }

  void fill(const std::vector<u16>& patch, const Point& extent) { workspace_->repeat(0, patch, extent); }

  MapOutput finish() {
    MapOutput output;
    workspace_->finish({&output, 1});
    return output;
  }

 private:
  CompiledProblem compiled_;
  ShapeCache shapes_;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Workspace> workspace_;
};

TEST_P(Workspaces, RepairsSaveAnAttemptThatFailsWithoutThem) {
  for (const int tiles : {24, 100, 300}) {
    const Puzzle puzzle(widened(corner_rules(), tiles), square(8, 8, true));
    int saved = 0;
    for (u64 seed = 0; seed < 400 && saved < 2; ++seed) {
      Bench reference(puzzle.problem, Backend::cpu);
      const WindowResult plain = reference.solve({}, {8, 8, 1}, seed, 0);
      if (plain.status != WindowStatus::failed ||
          reference.solve({}, {8, 8, 1}, seed, 10).status != WindowStatus::solved)
        continue;
      Bench bench(puzzle.problem, GetParam());
      EXPECT_EQ(bench.solve({}, {8, 8, 1}, seed, 0).last_decision, plain.last_decision);
      ASSERT_EQ(bench.solve({}, {8, 8, 1}, seed, 10).status, WindowStatus::solved);
      const std::vector<u16> map = bench.finish().tiles;
      EXPECT_TRUE(is_solution(puzzle, map));
      EXPECT_EQ(map, reference.finish().tiles);
      ++saved;
    }
    EXPECT_EQ(saved, 2) << tiles << " tiles";
  }
}

TEST_P(Workspaces, BordersThatContradictAreToldFromFailedAttempts) {
  for (const Point extent : {Point{1, 1, 1}, Point{3, 1, 1}}) {
    Bench bench(Problem(chessboard_rules(), square(extent.x + 2, 1)), GetParam());
    std::vector<u16> row(extent.x + 2, unsolved);
    row.front() = 0;
    row.back() = 1;
    bench.fill(row, {extent.x + 2, 1, 1});
    EXPECT_EQ(bench.solve({1, 0, 0}, extent, 1, 5).status, WindowStatus::borders_clash);
    EXPECT_EQ(bench.finish().tiles, row);
  }
}

TEST_P(Workspaces, TheFinalCheckFindsEachSingleWrongCell) {
  const Graph ring{4, {{0, 1, 1}, {1, 2, 3}, {2, 3, 0}, {3, 0, 2}}};
  std::vector<Puzzle> puzzles = {
      {colouring_rules(), square(4, 3)},
      {colouring_rules(), square(3, 3, true)},
      {colouring_rules(), ring},
      {labelled_rules(9, 2, 6), Grid{2, 2, 2, true, false, true, Lattice::cubic}},
      {labelled_rules(9, 2, 6), Grid{3, 2, 1, true, true, false, Lattice::hex_odd_rows}},
      {labelled_rules(9, 2, 6), Grid{3, 3, 1, false, true, false, Lattice::hex_even_columns}}};
  puzzles[0].restrict({0, 0}, {1});
  for (const Puzzle& puzzle : puzzles) {
    const std::vector<Tile> solved = Solver(puzzle.problem, on(Backend::cpu)).solve(1).tiles;
    ASSERT_FALSE(solved.empty());
    for (size_t cell = 0; cell < solved.size(); ++cell) {
      for (const Tile tile : {Tile{0}, Tile{1}, Tile{2}, unsolved}) {
        std::vector<Tile> map = solved;
        map[cell] = tile;
        Bench bench(puzzle.problem, GetParam());
        bench.fill(map, data_of(puzzle.problem).layout.size);
        EXPECT_EQ(bench.finish().valid, is_solution(puzzle, map)) << "cell " << cell << ", tile " << tile;
      }
    }
  }
}

// The vectors published with Random123.
TEST(Arithmetic, PhiloxGivesTheKnownAnswers) {
  const auto words = [](const RandomBlock& block) { return std::vector(block.word, block.word + 4); };
  EXPECT_EQ(words(philox({{0, 0, 0, 0}}, 0)),
            (std::vector<u32>{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}));
  EXPECT_EQ(words(philox({{0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}}, 0x299f31d0a4093822)),
            (std::vector<u32>{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}));
}

TEST(Arithmetic, TheTieOrderCanBeUndone) {
  for (const TieOrder& order : {TieOrder(), TieOrder(philox({{1, 2, 3, 4}}, 5))}) {
    for (u32 cell = 0; cell < max_window_cells; ++cell)
      ASSERT_EQ(order.cell_of(undecided_key(cell % 999, order.place_of(cell))), cell);
  }
}

TEST(Arithmetic, IntegerEntropyIsCloseToTheRealOne) {
  Dice dice(9);
  for (int trial = 0; trial < 20000; ++trial) {
    EntropyTerms sum = 0;
    double total = 0;
    double weighted_logs = 0;
    const int most = 1 << dice.below(19);
    for (int tiles = 2 + dice.below(60); tiles > 0; --tiles) {
      const int weight = 1 + dice.below(1 + (most >> dice.below(12)));
      sum += entropy_terms(weight);
      total += weight;
      weighted_logs += weight * std::log2(weight);
    }
    ASSERT_NEAR(entropy_level(sum, log_table.data()), 1024 * (std::log2(total) - weighted_logs / total), 3);
  }
  EXPECT_EQ(entropy_level(0, log_table.data()), 0U);
}

}  // namespace
}  // namespace warpweave::tests
