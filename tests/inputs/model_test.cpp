// The public interface, as a program that links the library uses it.
#include "warpweave/model.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "host/edit/draft.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

constexpr const char* pipes = WARPWEAVE_SOURCE_DIR "/examples/tilesets/pipes.xml";

/// Three upright stripes, of which the first two have one colour.
Model stripes(const ScratchFolder& folder, int n) {
  std::ofstream(folder.file("stripes.pgm")) << "P5 3 2 255\naabaab";
  ModelOptions options;
  options.n = n;
  options.symmetry = 1;
  return Model(folder.file("stripes.pgm"), options);
}

TEST(Model, NumbersPatternsAsFirstSeenAndJoinsThemByOverlap) {
  const ScratchFolder folder;
  const Model model = stripes(folder, 2);
  EXPECT_EQ(model.kind(), Model::Kind::overlapping);
  const Rules& rules = model.rules();
  ASSERT_EQ(rules.tiles(), 3);
  // The patterns are aa, ab and ba.
  const bool may_follow[3][3] = {{true, true, false}, {false, false, true}, {true, true, false}};
  for (int tile = 0; tile < 3; ++tile) {
    EXPECT_EQ(rules.weights()[tile], 2);
    for (int other = 0; other < 3; ++other) {
      EXPECT_EQ(rules.allows(tile, direction::right, other), may_follow[tile][other]);
      EXPECT_EQ(rules.allows(tile, direction::down, other), tile == other);
    }
  }
}

TEST(Model, TakesAPicturesSizeInPixels) {
  const ScratchFolder folder;
  const Model model = stripes(folder, 2);
  EXPECT_EQ(model.problem({10, 6}).cells(), 9 * 5);
  EXPECT_EQ(model.problem({10, 6}, true).cells(), 10 * 6);
  EXPECT_THROW(model.problem({10, 1}), InputError);
  EXPECT_THROW(stripes(folder, 0), InputError);
}

TEST(Model, SavesAMapThatTheCallerHasPinned) {
  const ScratchFolder folder;
  const Model model(pipes);
  EXPECT_TRUE(model.warnings().empty());
  Problem problem = model.problem({2, 1});
  const Tile plate[] = {0};
  problem.restrict({0, 0, 2, 1}, plate);
  model.save(problem, Solver(problem).solve(1), folder.file("new/map.txt"));
  std::ostringstream saved;
  saved << std::ifstream(folder.file("new/map.txt")).rdbuf();
  EXPECT_EQ(saved.str(), "plate 0, plate 0, \n");
}

TEST(Model, SavesAHalfDecidedMapOnlyAsAPicture) {
  const ScratchFolder folder;
  const Model model(pipes);
  const Problem problem = model.problem({4, 4});
  const PartialMap map = Solver(problem).solve_partly(1, 2);
  model.save(problem, map, folder.file("map.png"));
  EXPECT_GT(std::filesystem::file_size(folder.file("map.png")), 0U);
  EXPECT_THROW(model.save(problem, map, folder.file("map.csv")), InputError);
}

TEST(Model, MakesA3DProblemThatWrapsAsAsked) {
  const Model model(WARPWEAVE_SOURCE_DIR "/examples/tilesets/town.json");
  const Grid grid = model.problem(model.default_size(), Wrap{.y = true}).grid();
  EXPECT_EQ(grid.lattice, Lattice::cubic);
  EXPECT_EQ(grid.depth, 5);
  EXPECT_TRUE(!grid.wrap_x && grid.wrap_y && !grid.wrap_z);
  EXPECT_FALSE(model.problem({4, 4, 4}, true).grid().wrap_z);
}

TEST(Model, SavesTheCellsThatTheCallerExcludedAsGaps) {
  const ScratchFolder folder;
  const Model model(pipes);
  Problem problem = model.problem({3, 1});
  const Tile plate[] = {0};
  problem.restrict({0, 0, 3, 1}, plate);
  problem.exclude({1, 0});
  const Map map = Solver(problem).solve(1);
  model.save(problem, map, folder.file("map.png"));
  model.save(problem, map, folder.file("map.csv"));
  std::ostringstream saved;
  saved << std::ifstream(folder.file("map.csv")).rdbuf();
  EXPECT_EQ(saved.str(), "0,,0\n");
}

TEST(Model, RefusesAPictureThatIsTooLargeToWrite) {
  const ScratchFolder folder;
  std::ofstream(folder.file("far.json"))
      << R"({"cells": [{"position": [0, 0]}, {"position": [2e5, 2e5]}], "edges": []})";
  ModelOptions options;
  options.graph = folder.file("far.json");
  const Model model(pipes, options);
  const Problem problem = model.problem(model.default_size());
  const Map map = Solver(problem).solve(1);
  EXPECT_THROW(model.save(problem, map, folder.file("map.png")), InputError);
  EXPECT_NO_THROW(model.save(problem, map, folder.file("map.npy")));
}

/// Why a draft is refused in which each meta-tile is the child of the one before. Empty if it is not.
std::string fault_of_chain(int meta_tiles, int child_of_last) {
  const ScratchFolder folder;
  std::ofstream file(folder.file("draft.json"));
  file << R"({"atlas": {"picture": "a.png", "tile_size": 8, "margin": 0, "spacing": 0},)"
       << R"("_draft": {"items": [)";
  for (int item = 0; item < meta_tiles; ++item) {
    const int child = item + 1 < meta_tiles ? item + 1 : child_of_last;
    file << R"({"name": "m)" << item << R"(", "color": "#123456", "layer": [[0, 0, )" << child
         << ", 0], [1, 0, " << child << ", 0]]},";
  }
  file << R"({"name": "tile", "picture": 0}]}})" << std::flush;
  try {
    std::vector<std::string> warnings;
    Draft::load(folder.file("draft.json"), warnings).save(folder.file("again.json"));
    Draft::load(folder.file("again.json"), warnings);
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

TEST(Draft, RefusesACycleAndTooManyMetaTiles) {
  EXPECT_EQ(fault_of_chain(3, 3), "");
  EXPECT_NE(fault_of_chain(3, 1).find("beneath itself"), std::string::npos);
  EXPECT_NE(fault_of_chain(4097, 4097).find("4096 meta-tiles"), std::string::npos);
}

TEST(Model, RefusesToSaveWhatIsNoMapOfIt) {
  const ScratchFolder folder;
  const Model model(pipes);
  const Problem problem = model.problem({1, 1});
  Map map;
  EXPECT_THROW(model.save(problem, map, folder.file("map.png")), InputError);
  map.tiles = {static_cast<Tile>(model.rules().tiles())};
  EXPECT_THROW(model.save(problem, map, folder.file("map.png")), InputError);
  EXPECT_FALSE(std::filesystem::exists(folder.file("map.png")));
}

}  // namespace
}  // namespace warpweave
