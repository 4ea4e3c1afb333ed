// The choice of a tile in steps, through nested groups.

#include "tests/solver/backends.hpp"
#include "warpweave/error.hpp"

namespace warpweave::tests {
namespace {

using Groups = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Groups);

/// The share of each tile in a map whose cells may hold only `allowed`.
std::vector<double> shares(const Rules& rules, const std::vector<Tile>& allowed, Backend backend) {
  Problem problem(rules, square(50, 50));
  problem.restrict({0, 0, 50, 50}, allowed);
  std::vector<double> result(rules.tiles());
  for (const Tile tile : Solver(problem, on(backend)).solve(1).tiles) result[tile] += 1.0 / 2500;
  return result;
}

TEST_P(Groups, KeepTheirWeightWhileOneTileIsLeft) {
  Rules rules = free_rules({10, 8, 1, 1});
  rules.add_group({1, 4});
  rules.add_group({2, 4});
  EXPECT_NEAR(shares(rules, {0, 3}, GetParam())[3], 0.5, 0.04);
  EXPECT_NEAR(shares(rules, {0, 1, 3}, GetParam())[3], 0.1, 0.03);
}

TEST_P(Groups, KeepTheirRatiosHoweverLightTheyAre) {
  Rules rules = free_rules({1, 3e-40, 1e-40, 0});
  rules.add_group({1, 4});
  EXPECT_NEAR(shares(rules, {0, 1, 2, 3}, GetParam())[0], 1, 1e-9);
  const std::vector<double> inside = shares(rules, {1, 2, 3}, GetParam());
  EXPECT_NEAR(inside[1], 0.75, 0.04);
  EXPECT_EQ(inside[3], 0);
}

TEST_P(Groups, LendNoWeightToATileOfWeight0) {
  Rules rules = free_rules({1, 0, 1});
  rules.add_group({0, 2});
  EXPECT_EQ(shares(rules, {1, 2}, GetParam())[1], 0);
}

TEST(GroupRules, MayNestButNotOverlap) {
  Rules rules(6);
  rules.add_group({1, 4});
  rules.add_group({1, 4});
  rules.add_group({0, 4});
  EXPECT_THROW(rules.add_group({3, 5}), InputError);
  EXPECT_THROW(rules.add_group({0, 2}), InputError);
  EXPECT_THROW(rules.add_group({4, 7}), InputError);
  EXPECT_EQ(rules.groups().size(), 3U);
}

}  // namespace
}  // namespace warpweave::tests
