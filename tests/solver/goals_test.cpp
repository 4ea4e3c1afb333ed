// Paths, one region, amounts and fitness, judged from the tiles alone.

#include <numeric>

#include "tests/solver/backends.hpp"
#include "warpweave/error.hpp"

namespace warpweave::tests {
namespace {

using Goals = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Goals);

/// Rules, and the sides on which each tile is open; -1 for one that cannot be walked on.
struct Terrain {
  Rules rules;
  std::vector<int> sides;
};

/// Marching squares: bit `i` of a tile says that corner `i` is floor. Only the tile of all floor is walkable.
Terrain caves() {
  std::vector<std::vector<int>> labels;
  for (int tile = 0; tile < 16; ++tile) {
    const auto edge = [&](int a, int b) { return (tile >> a & 1) * 2 + (tile >> b & 1); };
    labels.push_back({edge(1, 3), edge(0, 2), edge(2, 3), edge(0, 1)});
  }
  Terrain terrain{rules_of_labels(labels), std::vector<int>(16, -1)};
  terrain.rules.set_weight(0, 10);
  terrain.rules.set_weight(15, 10);
  terrain.sides[15] = 0x3F;
  return terrain;
}

/// Bit `d` of a tile is a river towards `d`. Rivers that lie side by side do not meet.
Terrain rivers(int directions = 4) {
  std::vector<std::vector<int>> labels;
  std::vector<int> sides;
  for (int tile = 0; tile < 1 << directions; ++tile) {
    std::vector<int>& label = labels.emplace_back();
    for (int side = 0; side < directions; ++side) label.push_back(tile >> side & 1);
    sides.push_back(tile == 0 ? -1 : tile);
  }
  Terrain terrain{rules_of_labels(labels), sides};
  terrain.rules.set_weight(0, 8 * directions);
  return terrain;
}

template <class Cells>
Puzzle walked(const Terrain& terrain, const Cells& cells) {
  Puzzle puzzle(terrain.rules, cells);
  std::vector<Walkable> tiles;
  for (size_t tile = 0; tile < terrain.sides.size(); ++tile) {
    if (terrain.sides[tile] >= 0)
      tiles.push_back({static_cast<Tile>(tile), static_cast<std::uint8_t>(terrain.sides[tile])});
  }
  puzzle.problem.set_walkable(tiles);
  return puzzle;
}

/// Flood fill. Numbers each cell's region from 1, with 0 for a cell that cannot be walked on.
std::vector<int> flood(const Puzzle& puzzle, const Terrain& terrain, const std::vector<Tile>& tiles) {
  const auto sides = [&](int cell) { return tiles.at(cell) == no_tile ? -1 : terrain.sides[tiles[cell]]; };
  const auto opens = [&](int cell, int towards) {
    return sides(cell) >= 0 && (sides(cell) >> towards & 1) != 0;
  };
  std::vector<std::vector<int>> steps(tiles.size());
  for (const Graph::Edge& edge : puzzle.edges) {
    if (!opens(edge.from, edge.towards) || !opens(edge.to, edge.towards ^ 1)) continue;
    steps[edge.from].push_back(edge.to);
    steps[edge.to].push_back(edge.from);
  }
  std::vector<int> regions(tiles.size());
  int count = 0;
  for (int first = 0; first < std::ssize(tiles); ++first) {
    if (sides(first) < 0 || regions[first] != 0) continue;
    regions[first] = ++count;
    for (std::vector<int> open{first}; !open.empty();) {
      const int cell = open.back();
      open.pop_back();
      for (const int next : steps[cell]) {
        if (std::exchange(regions[next], count) == 0) open.push_back(next);
      }
    }
  }
  return regions;
}

int count_regions(const Puzzle& puzzle, const Terrain& terrain, const Map& map) {
  const std::vector<int> regions = flood(puzzle, terrain, map.tiles);
  return *std::max_element(regions.begin(), regions.end());
}

/// Valid maps, which on CUDA must also be those of the CPU.
std::vector<Map> valid_maps(const Puzzle& puzzle, Backend backend, int count_on_cpu) {
  const int count = backend == Backend::cpu ? count_on_cpu : std::min(count_on_cpu, 3);
  std::vector<Map> maps = solve_all(puzzle.problem, on(backend, Heuristic::entropy, 2), count);
  for (const Map& map : maps) EXPECT_TRUE(is_solution(puzzle, map.tiles)) << map.seed << ": " << map.reason;
  const std::vector<Map> first(maps.begin(), maps.begin() + std::min(count, 3));
  EXPECT_EQ(describe(first), describe(solve_all(puzzle.problem, on(Backend::cpu), std::min(count, 3))));
  return maps;
}

void expect_joined(const Puzzle& puzzle, const Terrain& terrain, const Map& map,
                   const std::vector<Cell>& points) {
  const std::vector<int> regions = flood(puzzle, terrain, map.tiles);
  const Grid& grid = puzzle.problem.grid();
  const auto region_at = [&](const Cell& cell) {
    return regions[(cell.z * grid.height + cell.y) * grid.width + cell.x];
  };
  ASSERT_NE(region_at(points[0]), 0) << map.seed;
  for (const Cell& point : points) ASSERT_EQ(region_at(point), region_at(points[0])) << map.seed;
}

std::int64_t count_of(const Map& map, Tile tile) {
  return std::count(map.tiles.begin(), map.tiles.end(), tile);
}

TEST_P(Goals, APathJoinsItsKeyPointsForEverySeed) {
  const std::vector<Cell> points{{0, 0}, {19, 15}, {2, 14}};
  for (const Terrain& terrain : {caves(), rivers()}) {
    Puzzle puzzle = walked(terrain, square(20, 16));
    const std::vector<int> free =
        flood(puzzle, terrain, Solver(puzzle.problem, on(Backend::cpu)).solve(1).tiles);
    ASSERT_TRUE(free.front() == 0 || free.front() != free.back()) << "the points are joined without a path";
    puzzle.problem.add_path(points);
    for (const Map& map : valid_maps(puzzle, GetParam(), 1000)) expect_joined(puzzle, terrain, map, points);
  }
}

TEST_P(Goals, APathGoesRoundMasksAndPinsAndAcrossWindows) {
  const Terrain terrain = rivers();
  Puzzle puzzle = walked(terrain, square(90, 50));
  puzzle.exclude({30, 0, 2, 48});
  puzzle.restrict({60, 1, 1, 49}, {0});
  const std::vector<Cell> points{{0, 0}, {89, 49}};
  puzzle.problem.add_path(points);
  for (const Map& map : valid_maps(puzzle, GetParam(), 2)) expect_joined(puzzle, terrain, map, points);
}

TEST_P(Goals, AllWalkableTilesFormOneRegionForEverySeed) {
  for (const Terrain& terrain : {caves(), rivers()}) {
    Puzzle puzzle = walked(terrain, square(20, 16));
    ASSERT_GT(count_regions(puzzle, terrain, Solver(puzzle.problem, on(Backend::cpu)).solve(1)), 1);
    puzzle.problem.require_connected();
    for (const Map& map : valid_maps(puzzle, GetParam(), 1000))
      ASSERT_EQ(count_regions(puzzle, terrain, map), 1) << map.seed;
  }
}

TEST_P(Goals, HoldOnHexCubicWrappedAndGraphCells) {
  const Terrain terrain = rivers(6);
  Graph ring{60, {}};
  for (int cell = 0; cell < ring.cells; ++cell) ring.edges.push_back({cell, (cell + 1) % ring.cells, 0});
  for (int cell = 0; cell < ring.cells; cell += 2) ring.edges.push_back({cell, (cell + 7) % ring.cells, 4});
  for (Puzzle puzzle :
       {walked(terrain, Grid{10, 8, 1, true, true, false, Lattice::hex_odd_rows}),
        walked(terrain, Grid{10, 4, 3, false, true, false, Lattice::cubic}), walked(terrain, ring)}) {
    const std::vector<Cell> points{{0}, {7}};
    puzzle.problem.add_path(points);
    puzzle.problem.require_connected();
    puzzle.problem.bound_amount(std::vector<Tile>{0}, 25, 30, "land");
    for (const Map& map : valid_maps(puzzle, GetParam(), 50)) {
      expect_joined(puzzle, terrain, map, points);
      EXPECT_EQ(count_regions(puzzle, terrain, map), 1);
      EXPECT_TRUE(count_of(map, 0) >= 25 && count_of(map, 0) <= 30);
    }
  }
}

TEST_P(Goals, AmountsHoldForEverySeed) {
  Puzzle puzzle(caves().rules, square(20, 16));
  puzzle.problem.bound_amount(std::vector<Tile>{15}, 150, 160, "floor");
  puzzle.problem.bound_amount(std::vector<Tile>{6, 9}, 3, 3, "diagonal");
  puzzle.problem.bound_amount(std::vector<Tile>{1}, 0, 0, "corner");
  for (const Map& map : valid_maps(puzzle, GetParam(), 1000)) {
    ASSERT_TRUE(count_of(map, 15) >= 150 && count_of(map, 15) <= 160) << map.seed;
    ASSERT_EQ(count_of(map, 6) + count_of(map, 9), 3) << map.seed;
    ASSERT_EQ(count_of(map, 1), 0) << map.seed;
  }
}

TEST_P(Goals, AFitnessRisesAndBreaksNoOtherGoal) {
  const Terrain terrain = caves();
  Puzzle puzzle = walked(terrain, square(24, 16));
  puzzle.problem.require_connected();
  puzzle.problem.bound_amount(std::vector<Tile>{15}, 20, 120, "floor");
  const Fitness floor_on_the_left = [](std::span<const Tile> tiles, const Region& box) {
    double score = 0;
    for (int y = box.y; y < box.y + box.height; ++y) {
      for (int x = box.x; x < box.x + box.width; ++x) score += tiles[y * 24 + x] != 15 ? 0 : x < 12 ? 1 : -1;
    }
    return score;
  };
  const std::vector<Map> plain = solve_all(puzzle.problem, on(Backend::cpu), 3);
  puzzle.problem.set_fitness(floor_on_the_left, 3000);
  for (const Map& map : valid_maps(puzzle, GetParam(), 3)) {
    const Region all{0, 0, 24, 16};
    EXPECT_GT(floor_on_the_left(map.tiles, all), floor_on_the_left(plain[map.seed - 1].tiles, all) + 40);
    EXPECT_EQ(count_regions(puzzle, terrain, map), 1);
    EXPECT_LE(count_of(map, 15), 120);
  }
}

TEST(LargeGoals, HoldTogetherAt512) {
  const Terrain terrain = caves();
  Puzzle puzzle = walked(terrain, square(512, 512));
  const std::vector<Cell> points{{0, 0}, {511, 511}, {500, 3}};
  puzzle.problem.add_path(points);
  puzzle.problem.require_connected();
  puzzle.problem.bound_amount(std::vector<Tile>{0}, 0, 50'000, "rock");
  const Map map = Solver(puzzle.problem, on(Backend::cpu)).solve(1);
  ASSERT_TRUE(is_solution(puzzle, map.tiles)) << map.reason;
  expect_joined(puzzle, terrain, map, points);
  EXPECT_EQ(count_regions(puzzle, terrain, map), 1);
  EXPECT_LE(count_of(map, 0), 50'000);
}

TEST(UnmetGoals, AreProvedImpossibleWhereTheStartingDomainsShowIt) {
  Puzzle wall = walked(caves(), square(12, 8));
  wall.restrict({6, 0, 1, 8}, {0});
  Problem path = wall.problem;
  path.add_path(std::vector<Cell>{{0, 0}, {11, 7}});
  Problem region = wall.problem;
  region.require_connected();
  for (const int x : {0, 11}) region.restrict({x, 3}, std::vector<Tile>{15});
  Problem many = wall.problem;
  many.bound_amount(std::vector<Tile>{15}, 73, 96, "floor");
  Problem few = wall.problem;
  few.bound_amount(std::vector<Tile>{0}, 0, 7, "rock");
  const std::vector<std::pair<Problem, std::string>> cases = {
      {path, "no chain of cells that could be walkable leads from cell (0, 0) to cell (11, 7)"},
      {region, "no chain of cells that could be walkable leads from cell (0, 3) to cell (11, 3)"},
      {many, "\"floor\" is wanted in at least 73 cells, but only 72 can hold it"},
      {few, "\"rock\" is wanted in at most 7 cells, but 8 must hold it"}};
  for (const auto& [problem, reason] : cases) {
    const Map map = Solver(problem, on(Backend::cpu)).solve(1);
    EXPECT_EQ(map.outcome, Outcome::impossible);
    EXPECT_EQ(map.reason, reason);
  }
}

TEST(UnmetGoals, AreOtherwiseOutOfBudget) {
  Problem half(chessboard_rules(), square(6, 6));
  Problem apart = half;
  half.bound_amount(std::vector<Tile>{0}, 20, 36, "black");
  apart.set_walkable(std::vector<Walkable>{{0}});
  apart.require_connected();
  for (const auto& [problem, words] : {std::pair(half, "at least 20 cells, and the nearest found was 18"),
                                       std::pair(apart, "still form 18 regions")}) {
    const Map map = Solver(problem, on(Backend::cpu)).solve(1);
    EXPECT_EQ(map.outcome, Outcome::out_of_budget);
    EXPECT_TRUE(map.tiles.empty());
    EXPECT_NE(map.reason.find(words), std::string::npos) << map.reason;
  }
}

TEST(UnmetGoals, BadArgumentsAreRefused) {
  Problem problem(caves().rules, square(8, 8));
  EXPECT_THROW(problem.require_connected(), InputError);
  EXPECT_THROW(problem.set_walkable(std::vector<Walkable>{{16}}), InputError);
  problem.set_walkable(std::vector<Walkable>{{15}});
  EXPECT_THROW(problem.add_path(std::vector<Cell>{{0, 0}}), InputError);
  EXPECT_THROW(problem.add_path(std::vector<Cell>{{0, 0}, {8, 0}}), InputError);
  EXPECT_THROW(problem.bound_amount(std::vector<Tile>{0}, 5, 4, "rock"), InputError);
  EXPECT_THROW(problem.set_fitness(nullptr, 1), InputError);
}

}  // namespace
}  // namespace warpweave::tests
