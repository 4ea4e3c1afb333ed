// A designer's work on the village set, through the public interface.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/editor.hpp"
#include "warpweave/error.hpp"
#include "warpweave/steering.hpp"

namespace warpweave {
namespace {

using Names = std::vector<std::string>;

class Village : public testing::Test {
 protected:
  static constexpr int side = 32;

  void paint(const Region& region, const std::string& name) {
    const Edit edit = editor_.paint(cells_of(region), model_.brush(name));
    ASSERT_TRUE(edit.done) << edit.reason;
  }
  void fill(std::uint64_t seed = 1) {
    const Edit edit = editor_.fill(seed);
    ASSERT_TRUE(edit.done) << edit.reason;
  }
  void weigh(std::span<const Cell> cells, const std::vector<Weight>& changes) {
    ASSERT_TRUE(editor_.set_weights(cells, model_.weights(changes)).done);
  }
  int count(const Region& region, const std::string& name) const {
    const std::vector<Tile> tiles = model_.brush(name).tiles;
    const std::vector<Cell> cells = cells_of(region);
    return static_cast<int>(std::count_if(cells.begin(), cells.end(), [&](const Cell& cell) {
      return std::binary_search(tiles.begin(), tiles.end(), editor_.tiles()[cell.y * side + cell.x]);
    }));
  }

  const Region all_{0, 0, side, side};
  Model model_{WARPWEAVE_SOURCE_DIR "/examples/tilesets/village.json"};
  Editor editor_{model_.problem({side, side})};
};

TEST_F(Village, BrushesKnowTheirAncestorsAndTilesTheirPaths) {
  Names above;
  for (const Brush& ancestor : model_.brush("wall").ancestors) above.push_back(ancestor.name);
  EXPECT_EQ(above, (Names{"house", "village", "world"}));
  EXPECT_EQ(std::ssize(model_.brush("world").tiles), model_.rules().tiles());
  EXPECT_TRUE(model_.brush("world").ancestors.empty());
  EXPECT_EQ(model_.brush("#b07840").tiles, model_.brush("house").tiles);
  EXPECT_THROW(model_.brush("hous"), InputError);

  const std::vector<Tile> oaks = model_.brush("dense forest/oak").tiles;
  ASSERT_EQ(oaks.size(), 1U);
  EXPECT_EQ(model_.collapse_path(oaks[0]), (Names{"world", "land", "forest", "dense forest", "oak"}));
  EXPECT_EQ(model_.rules().name(oaks[0]), "land/forest/dense forest/oak");
  EXPECT_EQ(model_.hierarchy().front().name, "world");
  EXPECT_EQ(model_.hierarchy().front().children.front().name, "sea");
}

TEST_F(Village, AMetaTileOfWeightZeroKeepsItsInnerRatios) {
  const std::vector<double> weights = model_.weights(std::vector<Weight>{{"forest/dense forest", 0}});
  const double pine = weights[model_.brush("pine").tiles.at(0)];
  EXPECT_LT(pine, 1e-35);
  EXPECT_DOUBLE_EQ(pine / weights[model_.brush("dense forest/oak").tiles.at(0)], 3);
  EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 1, 1e-12);
}

TEST_F(Village, APaintedForestIsGrassAndTrees) {
  const Region wood{4, 4, 12, 10};
  paint(wood, "forest");
  fill();
  EXPECT_EQ(count(wood, "grass,tree"), 120);
  EXPECT_GT(count(wood, "tree"), 20);
  EXPECT_GT(count(wood, "grass"), 20);
}

TEST_F(Village, APaintedHouseHasFloorAndWalls) {
  const Region plot{10, 10, 7, 6};
  paint(plot, "house");
  fill();
  EXPECT_EQ(count(plot, "outer wall,nook,floor"), 42);
  EXPECT_GT(count(plot, "floor"), 0);
  EXPECT_GE(count(all_, "corner"), 4);
}

TEST_F(Village, APaintedWallFindsItsOwnPieces) {
  const std::vector<Region> ring = {{5, 5, 10, 1}, {5, 12, 10, 1}, {5, 6, 1, 6}, {14, 6, 1, 6}};
  for (const Region& stretch : ring) paint(stretch, "wall");
  paint({6, 6, 8, 6}, "floor");
  fill();
  for (const Region& stretch : ring) EXPECT_EQ(count(stretch, "wall"), stretch.width * stretch.height);
  EXPECT_EQ(count({6, 5, 8, 1}, "stones,window,door"), 8);
}

TEST_F(Village, AHouseOnWaterGrowsItsOwnIsland) {
  paint(all_, "water");
  fill();
  const Region plot{10, 10, 11, 11};
  paint(plot, "house");
  fill();
  EXPECT_EQ(count(all_, "water") - count(plot, "water"), side * side - 121);
  EXPECT_GE(count(plot, "coast"), 16);
  EXPECT_GE(count(plot, "dune"), 8);
  EXPECT_GE(count(plot, "house"), 9);
}

TEST_F(Village, AHeavierEdgeMakesADenserForest) {
  const Region left{0, 0, 16, side};
  const Region right{16, 0, 16, side};
  paint(all_, "forest");
  weigh(cells_of(right), {{"forest/oak", 20}});
  fill();
  EXPECT_GT(count(right, "tree"), count(left, "tree") * 11 / 10);
}

TEST_F(Village, VillagesAreMadeAgainWithLargerHouses) {
  const Region site{2, 2, 28, 28};
  paint(site, "village");
  fill();
  const auto floor_for_each_corner = [&] { return 1.0 * count(all_, "floor") / count(all_, "corner"); };
  const double before = floor_for_each_corner();
  const std::vector<Tile> earlier(editor_.tiles().begin(), editor_.tiles().end());

  const std::vector<Cell> villages = editor_.select(model_.brush("village"));
  EXPECT_GE(villages.size(), 28U * 28U);
  ASSERT_TRUE(editor_.uncollapse(villages).done);
  weigh(villages, {{"village/house", 4}, {"house/floor", 1}});
  fill(2);
  EXPECT_GT(floor_for_each_corner(), 3 * before);

  std::vector<Tile> expected = earlier;
  for (const Cell& cell : villages)
    expected[cell.y * side + cell.x] = editor_.tiles()[cell.y * side + cell.x];
  EXPECT_TRUE(std::equal(expected.begin(), expected.end(), editor_.tiles().begin()));
}

TEST_F(Village, ASavedSketchSteersManyMaps) {
  const ScratchFolder folder;
  paint({3, 3, 4, 4}, "dense forest");
  Steering steering;
  steering.sketch = folder.file("sketch.json");
  editor_.snapshot().save(steering.sketch);
  const SteeredProblem steered = steer(model_, steering);
  ASSERT_EQ(steered.problem.cells(), side * side);
  Solver solver(steered.problem);
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Map map = solver.solve(seed);
    ASSERT_EQ(map.outcome, Outcome::solved);
    EXPECT_EQ(model_.collapse_path(map.tiles[4 * side + 4]).at(3), "dense forest");
  }
}

}  // namespace
}  // namespace warpweave
