#include "warpweave/editor.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "tests/editor/sketch_in.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "tests/solver/backends.hpp"
#include "warpweave/error.hpp"

namespace warpweave::tests {
namespace {

using Filling = OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Filling);

/// Heights, each of which may touch only the next.
Rules slope_rules(const std::vector<std::string>& names = {"sea", "sand", "grass", "rock"}) {
  Rules rules(static_cast<int>(names.size()));
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    rules.set_name(tile, names[tile]);
    for (Direction side = 0; side < 4; ++side) {
      rules.allow(tile, side, tile);
      if (tile > 0) rules.allow(tile, side, tile - 1);
    }
  }
  return rules;
}

const Brush sea{"sea", {0}};
const Brush land{"land", {1, 2, 3}};
const Brush rock{"rock", {3}, {{"high", {2, 3}}, land}};

Editor all_sea(int side) {
  Editor editor(Problem(slope_rules(), square(side, side)), on(Backend::cpu));
  EXPECT_TRUE(editor.paint(cells_of({0, 0, side, side}), sea).done);
  EXPECT_TRUE(editor.fill(1).done);
  return editor;
}

std::ptrdiff_t undecided(const Editor& editor) {
  return std::count(editor.tiles().begin(), editor.tiles().end(), no_tile);
}

TEST(Painting, ARefusedStrokeIsExplainedAndChangesNothing) {
  Editor editor = all_sea(12);
  const Edit edit = editor.paint(cells_of({5, 5, 1, 1}), rock, Overwrite::refuse);
  EXPECT_FALSE(edit.done);
  EXPECT_NE(edit.reason.find("\"rock\""), std::string::npos) << edit.reason;
  EXPECT_NE(edit.reason.find("\"sea\""), std::string::npos) << edit.reason;
  EXPECT_EQ(edit.trouble.size(), 2U);
  EXPECT_FALSE(editor.paint(cells_of({5, 5, 2, 2}), rock, Overwrite::conservative).done);
  EXPECT_EQ(editor.map().tiles, std::vector<Tile>(144, 0));
}

TEST(Painting, DestructivelyBlamesTheCellsThatCanNeverTakeTheBrush) {
  Problem problem(slope_rules(), square(9, 9));
  problem.restrict({4, 4, 2, 1}, sea.tiles);
  const Edit edit = Editor(problem).paint(cells_of({4, 4, 3, 3}), land, Overwrite::destructive);
  ASSERT_EQ(edit.trouble.size(), 2U);
  EXPECT_EQ(edit.trouble[1].x, 5);
  EXPECT_NE(edit.reason.find("(4, 4) can never be \"land\""), std::string::npos) << edit.reason;
}

TEST(Painting, ConservativelyFallsBackToTheNearestAncestor) {
  Editor editor = all_sea(12);
  const Edit edit = editor.paint(cells_of({2, 2, 7, 7}), rock);
  ASSERT_TRUE(edit.done);
  EXPECT_EQ(edit.changed.width, 7);
  const std::vector<std::string> expected{"sea", "sea", "land", "high", "rock", "rock"};
  for (int x = 0; x < 6; ++x) EXPECT_EQ(editor.brush_at({x, 5}), expected[x]) << x;
  EXPECT_EQ(undecided(editor), 49);
}

TEST(Painting, DestructivelyClearsOnlyWhatIsInTheWay) {
  Editor editor = all_sea(12);
  ASSERT_TRUE(editor.paint(cells_of({5, 5, 1, 1}), rock, Overwrite::destructive).done);
  for (const Cell& cell : cells_of({0, 0, 12, 12})) {
    const int steps = std::abs(cell.x - 5) + std::abs(cell.y - 5);
    EXPECT_EQ(editor.tiles()[cell.y * 12 + cell.x] == no_tile, steps < 3) << cell.x << ", " << cell.y;
  }
  ASSERT_TRUE(editor.fill(2).done);
  EXPECT_EQ(editor.select(land).size(), 13U);
}

TEST(Painting, DestructivelyCannotClearTheProblemsOwnRestrictions) {
  Problem problem(slope_rules(), square(9, 9));
  problem.restrict({0, 0}, sea.tiles);
  Editor editor(problem);
  EXPECT_FALSE(editor.paint(cells_of({1, 1, 1, 1}), rock, Overwrite::destructive).done);
  EXPECT_FALSE(editor.undo().done);
}

TEST(Painting, AnEditTouchesOnlyItsSurroundings) {
  Editor editor(Problem(slope_rules(), square(300, 300)));
  ASSERT_TRUE(editor.paint(cells_of({100, 100, 1, 1}), rock).done);
  const Edit erased = editor.paint(cells_of({100, 100, 1, 1}), {"all", {0, 1, 2, 3}});
  EXPECT_EQ(erased.changed.width, 5);
  EXPECT_EQ(editor.brush_at({100, 100}), "");
  EXPECT_EQ(editor.candidates({100, 101}).size(), 4U);
}

TEST(Painting, BadArgumentsAreRefused) {
  Editor editor = all_sea(4);
  EXPECT_THROW(editor.paint(cells_of({3, 3, 2, 1}), sea), InputError);
  EXPECT_THROW(editor.paint(cells_of({}), {"other", {4}}), InputError);
  EXPECT_THROW(editor.set_weights(cells_of({}), std::vector{1.0}), InputError);
  EXPECT_THROW(Editor(Problem(Rules(1), square(2, 2))), InputError);
}

std::vector<Tile> edited_map(Backend backend) {
  Puzzle puzzle(slope_rules(), square(30, 20, true));
  puzzle.exclude({20, 10, 3, 3});
  Editor editor(puzzle.problem, on(backend));
  EXPECT_TRUE(editor.step(1, 5).done);
  EXPECT_TRUE(undecided(editor) > 500 && undecided(editor) <= 595) << undecided(editor);
  EXPECT_NE(editor.map().outcome, Outcome::solved);
  EXPECT_TRUE(editor.fill(1).done);
  const std::vector<Tile> before = editor.map().tiles;

  const std::vector<Cell> stroke = cells_of({15, 5, 10, 10});
  EXPECT_TRUE(editor.uncollapse(stroke).done);
  EXPECT_TRUE(editor.set_weights(stroke, std::vector{0.0, 1e-6, 1e-3, 1.0}).done);
  EXPECT_TRUE(editor.fill(2).done);
  std::vector<Tile> after = editor.map().tiles;
  EXPECT_TRUE(is_solution(puzzle, after));
  for (const Cell& cell : cells_of({0, 0, 15, 20}))
    EXPECT_EQ(after[cell.y * 30 + cell.x], before[cell.y * 30 + cell.x]);
  for (const Cell& cell : cells_of({18, 7, 4, 3})) EXPECT_EQ(after[cell.y * 30 + cell.x], 3);
  return after;
}

TEST_P(Filling, RemakesOnlyUndecidedCellsByTheirWeights) {
  EXPECT_EQ(edited_map(GetParam()), edited_map(Backend::cpu));
}

TEST(FillingAlone, KeepsTheProblemsGoals) {
  Problem problem(slope_rules(), square(12, 12));
  problem.bound_amount(rock.tiles, 7, 7, "rock");
  Editor editor(problem);
  ASSERT_TRUE(editor.fill(1).done);
  ASSERT_TRUE(editor.uncollapse(cells_of({0, 0, 12, 8})).done);
  ASSERT_TRUE(editor.fill(2).done);
  EXPECT_EQ(editor.select(rock).size(), 7U);
}

TEST(FillingAlone, StepsIgnoreTheGoalsAndTheMapSaysSo) {
  Problem problem(slope_rules(), square(8, 8));
  problem.bound_amount(land.tiles, 1, 2, "land");
  Editor editor(problem);
  ASSERT_TRUE(editor.step(1, 64).done);
  ASSERT_EQ(undecided(editor), 0);
  EXPECT_EQ(editor.map().outcome, Outcome::impossible);
  EXPECT_NE(editor.map().reason.find("at most 2"), std::string::npos);
  ASSERT_TRUE(editor.undo().done && editor.fill(1).done);
  EXPECT_EQ(editor.map().outcome, Outcome::solved);
}

Editor sketched() {
  Editor editor(Problem(slope_rules(), square(6, 3)));
  editor.paint(cells_of({0, 0, 1, 3}), {"\"deep\" sea", {0}});
  editor.fill(1);
  editor.uncollapse(cells_of({0, 0, 6, 2}));
  editor.set_weights(cells_of({4, 0, 2, 1}), std::vector{0.1, 0.0, 1e-8, 3.0});
  return editor;
}

std::string text_of(const std::filesystem::path& file) {
  std::ifstream stream(file);
  return {std::istreambuf_iterator<char>(stream), {}};
}

TEST(Sketches, SurviveTheirFileWhole) {
  const ScratchFolder folder;
  Editor editor = sketched();
  ASSERT_FALSE(editor.paint(cells_of({}), {"nothing", {}}).done);
  editor.snapshot().save(folder.file("a.json"));
  Editor other(Problem(slope_rules(), square(6, 3)));
  ASSERT_TRUE(other.restore(sketch_in(folder.file("a.json"))).done);
  other.snapshot().save(folder.file("b.json"));
  EXPECT_EQ(text_of(folder.file("a.json")), text_of(folder.file("b.json")));
  EXPECT_EQ(other.brush_at({0, 1}), "\"deep\" sea");
  ASSERT_TRUE(editor.fill(5).done && other.fill(5).done);
  EXPECT_EQ(editor.map().digest, other.map().digest);
}

TEST(Sketches, OfVersion1OpenAndKnowTheirTilesByName) {
  const Sketch sketch = sketch_in(WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/sketch.json");
  Problem problem(slope_rules({"snow", "rock", "grass", "sand", "sea"}), sketch.grid());
  sketch.apply_to(problem);
  for (const Map& map : solve_all(problem, on(Backend::cpu), 20)) {
    EXPECT_EQ(map.tiles.at(0), 4);
    EXPECT_EQ(map.tiles.at(17), 2);
    EXPECT_EQ(map.tiles.at(5), 1);
  }
  Problem other_tiles(slope_rules({"sea", "sand", "gras"}), sketch.grid());
  Problem other_size(slope_rules(), square(6, 4));
  EXPECT_THROW(sketch.apply_to(other_tiles), InputError);
  EXPECT_THROW(sketch.apply_to(other_size), InputError);
}

TEST(Sketches, WithFaultsAreRefusedByLine) {
  const ScratchFolder folder;
  const std::string good = text_of(WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/sketch.json");
  const std::vector<std::array<std::string, 3>> faults = {
      {"\"version\": 1", "\"version\": 2", "bad.json:3"},
      {"\"5*0 3\"", "\"4*0 3\"", "this row has 5 cells, and needs 6"},
      {"\"5*0 3\"", "\"99999999999*0\"", "more than 6 cells"},
      {"\"5*0 3\"", "\"5*0 5\"", "\"5\" is not a number from 0 to 4"},
      {"[6, 3, 1]", "[6, 4, 1]", "the size needs 4"}};
  for (const auto& [before, after, words] : faults) {
    std::ofstream(folder.file("bad.json"))
        << std::string(good).replace(good.find(before), before.size(), after);
    try {
      sketch_in(folder.file("bad.json"));
      ADD_FAILURE() << after;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace warpweave::tests
