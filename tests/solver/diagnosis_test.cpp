#include "host/solve/diagnosis.hpp"

#include "host/internals.hpp"
#include "host/solve/compile.hpp"
#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

using Diagnosis = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Diagnosis);

/// What the diagnosis says must be true: its neighbours are in its picture, no tile fits them all, and one
/// fits if any is left out.
void expect_true_trouble(const Rules& rules, const Map& map) {
  ASSERT_TRUE(map.trouble.has_value()) << map.reason;
  const Trouble trouble = map.trouble.value_or(Trouble());
  const auto some_tile_fits = [&](size_t left_out) {
    for (int tile = 0; tile < rules.tiles(); ++tile) {
      bool fits = true;
      for (size_t i = 0; i < trouble.neighbours.size(); ++i)
        fits &=
            i == left_out || rules.allows(tile, trouble.neighbours[i].towards, trouble.neighbours[i].tile);
      if (fits) return true;
    }
    return false;
  };
  EXPECT_FALSE(some_tile_fits(trouble.neighbours.size()));
  for (size_t i = 0; i < trouble.neighbours.size(); ++i) {
    EXPECT_TRUE(some_tile_fits(i));
    EXPECT_NE(map.reason.find('"' + rules.name(trouble.neighbours[i].tile) + '"'), std::string::npos);
    EXPECT_GT(std::count(trouble.tiles.begin(), trouble.tiles.end(), trouble.neighbours[i].tile), 0);
  }
  const Region& box = trouble.region;
  EXPECT_EQ(trouble.tiles.at((trouble.cell.y - box.y) * box.width + trouble.cell.x - box.x), no_tile);
}

/// Lines that cannot end, with one that enters at the left edge of a closed map.
Problem a_line_with_no_way_out() {
  std::vector<std::vector<int>> labels;
  for (int sides = 0; sides < 16; ++sides) {
    if (std::popcount(static_cast<unsigned>(sides)) % 2 == 0)
      labels.push_back({sides & 1, sides >> 1 & 1, sides >> 2 & 1, sides >> 3});
  }
  Problem problem(rules_of_labels(labels), square(9, 9));
  for (const Region& edge :
       {Region{0, 0, 9, 1}, Region{0, 8, 9, 1}, Region{8, 0, 1, 9}, Region{0, 0, 1, 4}, Region{0, 5, 1, 4}})
    problem.restrict(edge, std::vector<Tile>{0});
  problem.restrict({0, 4}, std::vector<Tile>{1});
  return problem;
}

TEST_P(Diagnosis, NamesNeighboursThatNoTileFits) {
  const Problem problem = a_line_with_no_way_out();
  const Map map = Solver(problem, on(GetParam())).solve(1);
  ASSERT_EQ(map.outcome, Outcome::out_of_budget);
  expect_true_trouble(problem.rules(), map);
  EXPECT_NE(map.reason.find("32 of 32 trials there got stuck"), std::string::npos) << map.reason;
  EXPECT_EQ(map.reason, Solver(problem, on(Backend::cpu, Heuristic::entropy, 3)).solve(1).reason);
}

TEST(DiagnosisAlone, IsTrueOnMaskedAndLargeMaps) {
  Problem problem(labelled_rules(20, 3), square(300, 200));
  problem.exclude({140, 90, 3, 3});
  const CompiledProblem compiled = compile(data_of(problem), Heuristic::entropy);
  Map map;
  diagnose(data_of(problem), compiled.instance, {150, 100}, map);
  expect_true_trouble(problem.rules(), map);
}

}  // namespace
}  // namespace warpweave::tests
