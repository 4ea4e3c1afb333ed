#include "warpweave/adventure.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "host/dungeon/adventure/adventure_level.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

const std::string first_version = WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/adventure.json";

std::string text_of(const std::string& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

LevelGraph hall_and_vault() {
  LevelGraph graph;
  graph.nodes = {{"hall", {"entrance"}}, {"way", {"hallway"}}, {"\"vault\" <\xc3\xa9>", {"puzzle"}}};
  graph.nodes[2].attributes = {{"music", "[1, 2]", true}, {"puzzle", "(k)<r>"}};
  graph.edges = {{0, 1}, {1, 2}};
  return graph;
}

template <class Work>
std::string refusal_of(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

TEST(Adventures, ASavedOneLoadsAsItWas) {
  const ScratchFolder folder;
  const std::uint64_t seed = ~std::uint64_t{0};
  const Adventure made = AdventureMaker(hall_and_vault()).make(seed).adventure.value();
  made.save(folder.file("a.json"));
  std::vector<std::string> warnings;
  const Adventure loaded = Adventure::load(folder.file("a.json"), warnings);
  loaded.save(folder.file("b.json"));
  EXPECT_EQ(text_of(folder.file("a.json")), text_of(folder.file("b.json")));
  EXPECT_TRUE(warnings.empty());
  EXPECT_EQ(loaded.seed, seed);
  EXPECT_EQ(loaded.tiles, made.tiles);
  EXPECT_EQ(loaded.rooms.at(2).name, hall_and_vault().nodes[2].name);
  EXPECT_EQ(loaded.solution.size(), 3U);
  EXPECT_EQ(loaded.at(loaded.start), Adventure::Ground::floor);
  for (const Adventure::Spot outside :
       {Adventure::Spot{-1, 0, 1}, {loaded.width, 1, 1}, {1, 1, 4}, {1, 1, -1}})
    EXPECT_EQ(loaded.at(outside), Adventure::Ground::nothing);
}

TEST(Adventures, VersionOneOpensAsALevel) {
  std::vector<std::string> warnings;
  const auto level = dungeon::read_adventure(first_version, warnings);
  EXPECT_TRUE(warnings.empty());
  std::string json;
  level->write("again.json", [&](std::string_view bytes) { json += bytes; });
  EXPECT_EQ(json, text_of(first_version));
  EXPECT_GT(level->floor_plan().width, 16 * 16);
  EXPECT_GT(level->scene().meshes.size(), 8U);
}

TEST(Adventures, FaultsOfAFileAreNamed) {
  const ScratchFolder folder;
  const std::vector<std::array<std::string, 3>> faults = {
      {R"("version": 1)", R"("version": 2)", "a.json:3: version 2 needs a newer warpweave"},
      {"warpweave-adventure", "warpweave-mazes", R"(the format is "warpweave-mazes")"},
      {R"("seed": )", R"("seed": -)", R"("seed" needs a whole number)"},
      {R"("start": [)", R"("start": [999)", R"("start" needs a whole number from 0 to)"},
      {"###", "#?#", "a row has"},
      {R"("thing": )", R"("thing": 999)", R"("thing" needs a whole number)"},
      {R"("thing": )", R"("_thing": )", R"(a step needs a "thing")"},
      {R"("parent": 0)", R"("parent": 1)", R"("parent" needs a whole number from -1 to 0)"},
      {R"("width": 4,)", R"("width": 250,)", R"("width" needs a whole number from 1 to)"},
      {R"("kind": "key")", R"("kind": "kei")", R"(did you mean "key"?)"}};
  for (const auto& [sound, broken, message] : faults) {
    std::string text = text_of(first_version);
    std::ofstream(folder.file("a.json")) << text.replace(text.find(sound), sound.size(), broken);
    std::vector<std::string> warnings;
    const std::string refusal = refusal_of([&] { Adventure::load(folder.file("a.json"), warnings); });
    EXPECT_NE(refusal.find(message), std::string::npos) << refusal;
  }
}

TEST(Adventures, WhatIsOutOfRangeIsNotSaved) {
  const ScratchFolder folder;
  const Adventure made = AdventureMaker(hall_and_vault()).make(1).adventure.value();
  std::vector<Adventure> broken(9, made);
  broken[0].tiles.pop_back();
  broken[1].things[0].at.level = 4;
  broken[2].solution[0].thing = 99;
  broken[3] = {};
  broken[4].things[0].kind = static_cast<Adventure::Thing::Kind>(11);
  broken[5].lifts[0].lock = static_cast<Adventure::Lift::Lock>(-1);
  broken[6].tiles[0] = static_cast<Adventure::Ground>('"');
  broken[7].rooms[0].attributes = {{"gold", R"(1, "silver": 2)", true}};
  broken[8].rooms[0].name.assign(1025, 'x');
  for (const Adventure& adventure : broken) EXPECT_THROW(adventure.save(folder.file("a.png")), InputError);
  EXPECT_FALSE(std::filesystem::exists(folder.file("a.png")));
}

TEST(Adventures, AnEditedOneIsDrawnWhateverItHolds) {
  const ScratchFolder folder;
  Adventure edited = AdventureMaker(hall_and_vault()).make(1).adventure.value();
  std::ranges::fill(edited.tiles, Adventure::Ground::nothing);
  edited.things[0] = {Adventure::Thing::Kind::tower, {0, 0, 3}};
  edited.solution[0].path = {{0, 0, 0}, {edited.width - 1, edited.height - 1, 2}};
  for (const std::string extension : {"png", "tmx", "vox", "glb"}) {
    edited.save(folder.file("a." + extension));
    EXPECT_GT(std::filesystem::file_size(folder.file("a." + extension)), 100U);
  }
}

TEST(Adventures, TheLongestSolutionFitsIntoAPicture) {
  const ScratchFolder folder;
  Adventure edited = AdventureMaker(hall_and_vault()).make(1).adventure.value();
  edited.things[0].room = 1;
  edited.solution.clear();
  for (int step = 0; step < 8192; ++step)
    edited.solution.push_back({.thing = step % 2, .path = {edited.start}});
  edited.save(folder.file("a.json"));
  std::vector<std::string> warnings;
  const formats::Image plan = dungeon::read_adventure(folder.file("a.json"), warnings)->floor_plan();
  EXPECT_LE(std::ssize(plan.items), formats::max_pixels);
}

TEST(Adventures, OptionsAndGraphsAreChecked) {
  for (const AdventureOptions& options :
       {AdventureOptions{.padding = -1}, AdventureOptions{.ngram = 9}, AdventureOptions{.slice_length = 0},
        AdventureOptions{.pits = "hole"}})
    EXPECT_THROW(AdventureMaker(hall_and_vault(), options), InputError);
  LevelGraph graph = hall_and_vault();
  graph.edges.push_back({1, 3});
  EXPECT_THROW(AdventureMaker{graph}, InputError);
  graph = hall_and_vault();
  graph.nodes[1].name = "hall";
  EXPECT_THROW(AdventureMaker{graph}, InputError);
  graph = hall_and_vault();
  graph.attributes = {{"music", "[1, 2", true}};
  EXPECT_THROW(AdventureMaker{graph}, InputError);
  EXPECT_THROW(AdventureMaker{LevelGraph()}, InputError);
}

TEST(Adventures, ACancelledOneIsStopped) {
  const std::atomic<bool> cancel = true;
  SolverOptions options;
  options.cancel = &cancel;
  const AdventureResult result = AdventureMaker(hall_and_vault()).make(1, options);
  EXPECT_EQ(result.outcome, Outcome::stopped);
  EXPECT_FALSE(result.adventure);
}

}  // namespace
}  // namespace warpweave
