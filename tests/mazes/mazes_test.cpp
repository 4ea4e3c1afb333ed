// The maze network through its public interface, its reward, and the measures of maps.
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <fstream>
#include <limits>
#include <string_view>

#include "host/dungeon/expressive_range.hpp"
#include "host/dungeon/mazes/maze_level.hpp"
#include "host/dungeon/mazes/reward.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

constexpr MazePlacement across{{2, 2}, {13, 3}, {8, 13}};

std::string source_file(const std::string& name) { return WARPWEAVE_SOURCE_DIR "/" + name; }

std::string bytes_of(const Level& level, const std::string& name) {
  std::string bytes;
  level.write(name, [&](std::string_view part) { bytes += part; });
  return bytes;
}

TEST(MazeNetwork, TheBuiltInWeightsAreThoseOfTheirFile) {
  std::vector<std::string> warnings;
  const MazeNetwork read = MazeNetwork::load(source_file("host/dungeon/mazes/weights.json"), warnings);
  const ScratchFolder folder;
  MazeNetwork().save(folder.file("new/weights.json"));
  const MazeNetwork saved = MazeNetwork::load(folder.file("new/weights.json"), warnings);
  for (int seed = 0; seed < 20; ++seed) {
    const Maze maze = MazeNetwork().draw(MazeNetwork::latent(seed), across);
    EXPECT_EQ(read.draw(MazeNetwork::latent(seed), across), maze);
    EXPECT_EQ(saved.draw(MazeNetwork::latent(seed), across), maze);
  }
}

TEST(MazeNetwork, LatentValuesAreGaussian) {
  constexpr int seeds = 400;
  double sum = 0;
  double squares = 0;
  double within_one = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    for (const double value : MazeNetwork::latent(seed)) {
      sum += value;
      squares += value * value;
      within_one += std::abs(value) < 1 ? 1 : 0;
    }
  }
  EXPECT_NEAR(sum / seeds / 100, 0, 0.02);
  EXPECT_NEAR(squares / seeds / 100, 1, 0.03);
  EXPECT_NEAR(within_one / seeds / 100, 0.683, 0.015);
}

TEST(MazeNetwork, ASampleIsTheFirstPlayableMaze) {
  const MazeNetwork network;
  int redrawn = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Maze first = network.draw(MazeNetwork::latent(seed), across);
    const Maze sampled = network.sample(seed, across).value_or(Maze());
    EXPECT_FALSE(sampled.solution.empty());
    EXPECT_EQ(sampled == first, !first.solution.empty());
    EXPECT_EQ(network.sample(seed, across, 1).has_value(), !first.solution.empty());
    redrawn += first.solution.empty() ? 1 : 0;
  }
  EXPECT_GT(redrawn, 0);
}

TEST(MazeNetwork, TheMiddleOfAnArcKeepsTheLengthOfItsEnds) {
  MazeNetwork::Latent from{};
  MazeNetwork::Latent to{};
  MazeNetwork::Latent middle{};
  for (std::size_t i = 0; i < middle.size(); ++i) {
    (i % 2 == 0 ? from : to)[i] = 2;
    middle[i] = std::sqrt(2.0F);
  }
  const MazeNetwork network;
  const std::vector expected{network.draw(from, across), network.draw(middle, across),
                             network.draw(to, across)};
  EXPECT_EQ(network.interpolate(from, to, 3, across), expected);
}

TEST(MazeNetwork, BadArgumentsAreRefused) {
  MazeNetwork network;
  MazeNetwork::Latent latent{};
  EXPECT_THROW(network.draw(latent, {{0, 0}, {16, 0}, {1, 1}}), InputError);
  EXPECT_THROW(network.sample(1, {{0, 0}, {1, 1}, {0, 0}}), InputError);
  EXPECT_THROW(network.interpolate(latent, latent, 1, across), InputError);
  latent[7] = std::numeric_limits<float>::quiet_NaN();
  EXPECT_THROW(network.draw(latent, across), InputError);
  EXPECT_THROW(network.train({.population = 3}), InputError);
  EXPECT_THROW(network.train({.sigma = 0}), InputError);
  EXPECT_THROW(network.train({.diversity = 2}), InputError);
}

TEST(MazeNetwork, CancelledTrainingKeepsItsWholeIterations) {
  std::atomic<bool> cancel = false;
  MazeTraining training{.iterations = 100, .population = 4, .cancel = &cancel};
  training.on_iteration = [&](int iteration, double /*reward*/) { cancel = iteration == 3; };
  MazeNetwork cancelled = MazeNetwork::untrained(1);
  MazeNetwork finished = cancelled;
  const Maze before = finished.draw(MazeNetwork::latent(1), across);
  EXPECT_EQ(cancelled.train(training), 3);
  EXPECT_EQ(finished.draw(MazeNetwork::latent(1), across), before);
  EXPECT_EQ(finished.train({.iterations = 3, .population = 4}), 3);
  EXPECT_EQ(cancelled.draw(MazeNetwork::latent(1), across), finished.draw(MazeNetwork::latent(1), across));
  EXPECT_NE(cancelled.draw(MazeNetwork::latent(1), across), before);
}

TEST(MazeReward, CountsTurnsLoneWallsAndPits) {
  Terrain terrain;
  for (const MazePoint wall : {MazePoint{9, 9}, {10, 9}, {12, 12}, {15, 7}, {0, 8}, {5, 0}})
    terrain.walls.insert(number_of(wall));
  terrain.pits.insert(number_of({3, 14}));
  // The orb clears its wall, and the way turns once, there. Three walls stand alone.
  const MazePlacement corner{{0, 0}, {5, 0}, {5, 4}};
  RewardTally plain;
  plain.add(terrain, corner, 0);
  EXPECT_DOUBLE_EQ(plain.reward(), 0.8 / 32 - 3.0 / 256 - 1.0 / 256);
  RewardTally pitted;
  pitted.add(terrain, corner, 5);
  EXPECT_DOUBLE_EQ(pitted.reward(), 0.8 / 32 - 3.0 / 256 - 4.0 / 256);

  terrain.pits = terrain.pits | Bitboard::of(1) | Bitboard::of(Maze::side);
  RewardTally shut_in;
  shut_in.add(terrain, corner, 0);
  EXPECT_EQ(shut_in.playable, 0);
  EXPECT_DOUBLE_EQ(shut_in.reward(), -3.0 / 256 - 3.0 / 256);
}

TEST(MazeReward, TwoMazesOverAndOverAreNotDiverse) {
  std::vector<Terrain> terrains(32);
  for (int maze = 0; maze < 16; ++maze) terrains[maze].walls = ~Bitboard{};
  EXPECT_EQ(diversity_of(terrains), 0);
  for (int maze = 0; maze < 32; ++maze) terrains[maze].walls = Bitboard::of(maze);
  EXPECT_EQ(diversity_of(terrains), 2.0 / 256);
}

TEST(MazeReward, HeldOutPlacementsShareNoCellWithTraining) {
  const auto cells_of = [](const MazePlacement& placement) {
    return Bitboard::of(number_of(placement.start)) | Bitboard::of(number_of(placement.orb)) |
           Bitboard::of(number_of(placement.exit));
  };
  Bitboard trained{};
  for (const MazePlacement& placement : training_placements()) trained = trained | cells_of(placement);
  Bitboard held_out{};
  Draws draws(1, Draws::Purpose::training_mazes);
  for (int i = 0; i < 2000; ++i) held_out = held_out | cells_of(held_out_placement(draws));
  EXPECT_TRUE((trained & held_out).is_empty());
  EXPECT_EQ((trained | held_out).count(), 14 * 14);
}

TEST(MazeFiles, VersionOneOpens) {
  std::vector<std::string> warnings;
  const auto level = read_mazes(source_file("tests/stored/version-1/mazes.json"), warnings);
  EXPECT_TRUE(warnings.empty());
  EXPECT_EQ(level->measures().area, 244);
  EXPECT_EQ(level->measures().solution_length, 9 + 7 + 9);
  EXPECT_EQ(level->measures().spread, 8 * 10);
  EXPECT_EQ(level->measures().linearity, 180);
}

TEST(MazeFiles, WhatIsWrittenReadsBack) {
  const MadeLevel made = maze_generator({.mazes = 7})->make(5, {});
  ASSERT_EQ(made.outcome, Outcome::solved);
  const ScratchFolder folder;
  const std::string written = bytes_of(*made.level, "mazes.json");
  const auto reopened = [&](const std::string& text) {
    std::ofstream(folder.file("mazes.json")) << text;
    std::vector<std::string> warnings;
    return bytes_of(*read_mazes(folder.file("mazes.json"), warnings), "mazes.json");
  };
  const auto edited = [&](const std::string& old_text, const std::string& new_text) {
    return std::string(written).replace(written.find(old_text), old_text.size(), new_text);
  };
  EXPECT_EQ(reopened(written), written);
  EXPECT_EQ(reopened("\xEF\xBB\xBF" + written), written);
  EXPECT_THROW(reopened(edited("\"version\": 1", "\"version\": 2")), InputError);
  EXPECT_THROW(reopened(edited("#", "?")), InputError);
  EXPECT_THROW(reopened(edited("\"orb\": [", "\"orb\": [9, ")), InputError);
  EXPECT_THROW(reopened(written.substr(0, written.size() / 2)), InputError);
}

/// Tile 1 can be walked on, and is drawn as a dot.
template <class Shape>
Problem walked(const Shape& shape, int directions = 4) {
  Problem problem(Rules(2, directions), shape);
  problem.set_walkable(std::array{Walkable{1}});
  return problem;
}

using Figures = std::array<double, 4>;

Figures figures_of(const Problem& problem, std::string_view drawing) {
  std::vector<Tile> tiles;
  for (const char letter : drawing) {
    if (letter != ' ') tiles.push_back(letter == '.' ? 1 : 0);
  }
  const Measures measures = measures_of(problem, tiles);
  return {measures.area, measures.solution_length, measures.spread, measures.linearity};
}

TEST(MapMeasures, WithoutPathsTheWayCrossesTheLargestRegion) {
  const Problem problem = walked(Grid{5, 4});
  EXPECT_EQ(figures_of(problem, ".#... ####. ##... #####"), (Figures{8, 6, 15, 180}));
  EXPECT_EQ(figures_of(problem, "..... ..... ..... ....."), (Figures{20, 7, 20, 90}));
  EXPECT_EQ(figures_of(problem, "##### ##.## ##### #####"), (Figures{1, 0, 1, 0}));
  EXPECT_EQ(figures_of(problem, "##### ##### ##### #####"), (Figures{0, 0, 0, 0}));
}

TEST(MapMeasures, PathsGoThroughTheirKeyPoints) {
  Problem problem = walked(Grid{5, 3});
  problem.add_path(std::array{Cell{0, 0}, Cell{4, 0}, Cell{2, 0}});
  EXPECT_EQ(figures_of(problem, "..... ..... ....."), (Figures{15, 6, 15, 180}));
  problem.add_path(std::array{Cell{0, 2}, Cell{4, 2}});
  EXPECT_EQ(figures_of(problem, "..... ..... ..#.."), (Figures{14, 12, 15, 360}));
}

TEST(MapMeasures, EveryShapeOfMapIsWalked) {
  EXPECT_EQ(figures_of(walked(Grid{.width = 5, .wrap_x = true}), "..#.."), (Figures{4, 3, 5, 0}));
  EXPECT_EQ(figures_of(walked(Grid{.width = 3, .depth = 2, .lattice = Lattice::cubic}, 6), "... ##."),
            (Figures{4, 3, 3, 90}));
  EXPECT_EQ(figures_of(walked(Grid{.width = 3, .height = 2, .lattice = Lattice::hex_odd_rows}, 6), "..# #.#"),
            (Figures{3, 2, 4, 60}));
  EXPECT_EQ(figures_of(walked(Graph{4, {{0, 1, 0}, {1, 2, 0}, {2, 3, 2}}}), "...."), (Figures{4, 3, 4, 90}));
  EXPECT_THROW(require_measurable(Problem(Rules(2), Grid{2, 2})), InputError);
}

TEST(ExpressiveRange, TakesAnyValues) {
  const auto picture = [](const std::vector<Measures>& levels) {
    return draw_expressive_range(levels, Measure::area, Measure::spread).items;
  };
  const Measures small{0.25, 0, 0.001, 0};
  const Measures large{3e9, 0, 0.002, 0};
  EXPECT_EQ(picture({small, large, large}), picture({large, small, large}));
  EXPECT_NE(picture({small, large, large}), picture({small, small, large}));
  EXPECT_NE(picture({small}), picture({}));
}

}  // namespace
}  // namespace warpweave::dungeon
