#include "warpweave/dungeon.hpp"

#include <gtest/gtest.h>

#include "host/dungeon/graphs/dungeon_level.hpp"
#include "host/formats/input_file.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

const std::string folder = WARPWEAVE_SOURCE_DIR "/examples/dungeons/";

ModuleSet modules_of(const std::string& name) {
  std::vector<std::string> warnings;
  return ModuleSet::load(folder + name, warnings);
}

DungeonMaker maker_of(const std::string& name, const DungeonOptions& options = {}) {
  std::vector<std::string> warnings;
  return {LevelGraph::load(folder + name, warnings), modules_of("set3.json"), options};
}

Dungeon dungeon_in(const DungeonResult& result) {
  if (!result.dungeon) throw std::runtime_error(result.reason);
  return *result.dungeon;
}

/// Each node has the module of that name.
LevelGraph row_of(const std::vector<std::string>& modules) {
  LevelGraph graph;
  for (int node = 0; node < std::ssize(modules); ++node) {
    graph.nodes.push_back({std::to_string(node), {modules[node]}});
    if (node > 0) graph.edges.push_back({node - 1, node});
  }
  return graph;
}

dungeon::Measures measures_of(const LevelGraph& graph) {
  const ScratchFolder scratch;
  dungeon_in(DungeonMaker(graph, modules_of("set3.json")).make(1)).save(scratch.file("a.json"));
  std::vector<std::string> warnings;
  return dungeon::read_dungeon(scratch.file("a.json"), warnings)->measures();
}

TEST(Dungeon, PlacesAGraphThatAProgramHasBuilt) {
  const Dungeon made =
      dungeon_in(DungeonMaker(row_of({"closet", "ledge", "pit"}), modules_of("set3.json")).make(7));
  const std::vector<Dungeon::Placement> placements = {
      {"closet", {0, 0, 0}, 0}, {"ledge", {-4, 0, 0}, 180}, {"pit", {-8, -2, 0}, 180}};
  EXPECT_EQ(made.placements(), placements);
  EXPECT_EQ(made.joints()[1], (Dungeon::Joint{1, 0, "drop", LevelGraph::Gender::forward, {-6, 0, 0}}));
  EXPECT_EQ(made.seed(), 7U);
}

TEST(Dungeon, RefusesAnUnsoundGraph) {
  const ModuleSet modules = modules_of("set3.json");
  std::vector<LevelGraph> graphs(11, row_of({"closet", "closet"}));
  graphs[0] = {};
  graphs[1].edges[0].to = 2;
  graphs[2].edges[0].gender = static_cast<LevelGraph::Gender>(5);
  graphs[3].edges[0].plugs = {"door", ""};
  graphs[4].nodes[0].labels.emplace_back();
  graphs[5].nodes[0].name = "1";
  graphs[6].attributes = {{"gold", "1"}, {"gold", "2"}};
  graphs[7].attributes = {{"gold", "", true}};
  graphs[8].nodes[0].attributes = {{"gold", "much", true}};
  graphs[9].edges[0].attributes = {{"gold", R"(1, "silver": 2)", true}};
  graphs[10].edges[0].attributes = {{"gold", "1 // or so", true}};
  for (const LevelGraph& graph : graphs)
    EXPECT_THROW(DungeonMaker(graph, modules), InputError) << &graph - graphs.data();
}

TEST(Dungeon, IsSavedThoughItsMeshHasANameThatCannotBeFollowed) {
  const ScratchFolder scratch;
  const std::string name(300, 'x');
  std::string text = formats::read_file(WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/dungeon.json");
  std::ofstream(scratch.file("a.json"))
      << text.insert(text.find(R"("colliders")"), R"("mesh": ")" + name + "\", ");
  std::vector<std::string> warnings;
  Dungeon::load(scratch.file("a.json"), warnings).save(scratch.file("b.json"));
  EXPECT_EQ(warnings.size(), 1U);
  EXPECT_NE(formats::read_file(scratch.file("b.json")).find(name), std::string::npos);
}

TEST(Dungeon, IsSavedAgainAsItWasLoaded) {
  const ScratchFolder scratch;
  const Dungeon made = dungeon_in(maker_of("crypt.dot").make(~std::uint64_t{0}));
  made.save(scratch.file("a.json"));
  std::vector<std::string> warnings;
  const Dungeon loaded = Dungeon::load(scratch.file("a.json"), warnings);
  loaded.save(scratch.file("b.json"));
  EXPECT_EQ(formats::read_file(scratch.file("a.json")), formats::read_file(scratch.file("b.json")));
  EXPECT_EQ(loaded.placements(), made.placements());
  EXPECT_TRUE(warnings.empty());
  EXPECT_THROW(made.save(scratch.file("a.txt")), InputError);
}

TEST(Dungeon, DoesNotDependOnWhatItsMakerMadeBefore) {
  const DungeonMaker used = maker_of("five-loops100.json");
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    EXPECT_EQ(dungeon_in(used.make(seed)).placements(),
              dungeon_in(maker_of("five-loops100.json").make(seed)).placements());
  }
}

TEST(Dungeon, StopsWhenCancelled) {
  const std::atomic<bool> cancel = true;
  SolverOptions options;
  options.cancel = &cancel;
  const DungeonResult result = maker_of("loop9.json").make(1, options);
  EXPECT_EQ(result.outcome, Outcome::stopped);
  EXPECT_FALSE(result.dungeon);
}

TEST(Dungeon, IsMeasuredFromItsStartToItsFarthestNode) {
  const dungeon::Measures measures = measures_of(row_of({"closet", "room-corner", "chamber"}));
  EXPECT_DOUBLE_EQ(measures.area, 16 + 36 + 36);
  EXPECT_DOUBLE_EQ(measures.solution_length, 5 + 6);
  EXPECT_DOUBLE_EQ(measures.spread, 10 * 12);
  EXPECT_DOUBLE_EQ(measures.linearity, 90);
}

TEST(Dungeon, IsMeasuredToItsGoalAndNeverUpADrop) {
  LevelGraph graph = row_of({"closet", "room-corner", "chamber"});
  graph.nodes[1].name = "goal";
  EXPECT_DOUBLE_EQ(measures_of(graph).solution_length, 5);
  EXPECT_DOUBLE_EQ(measures_of(row_of({"pit", "ledge", "closet"})).solution_length, 0);
}

}  // namespace
}  // namespace warpweave
