#include <gtest/gtest.h>

#include <fstream>

#include "tests/editor/sketch_in.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "tests/solver/backends.hpp"
#include "viewer/work/workbench.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

const std::filesystem::path village = WARPWEAVE_SOURCE_DIR "/examples/tilesets/village.json";

/// A workbench with a map of the village.
class Village {
 public:
  explicit Village(Size size = {16, 12}, Backend backend = Backend::cpu) {
    Opening opening{{.input = village, .size = size, .seed = 1}};
    opening.request.solver.backend = backend;
    bench.open_now(opening);
    bench.wait();
  }

  MapDocument* operator->() const { return bench.map(); }

  /// What is shown, once all work is done.
  std::vector<CellState> cells() {
    bench.wait();
    return cells_now();
  }

  std::vector<CellState> cells_now() const {
    const Mosaic& mosaic = *bench.map()->mosaic();
    std::vector<CellState> states;
    for (const Cell& cell : cells_of({0, 0, mosaic.cells().width, mosaic.cells().height}))
      states.push_back(mosaic.piece_at(cell)->state);
    return states;
  }

  std::ptrdiff_t count(const std::string& brush) {
    const std::vector<CellState> states = cells();
    const std::vector<Tile> tiles = bench.map()->mosaic()->model().brush(brush).tiles;
    return std::count_if(states.begin(), states.end(), [&](const CellState& state) {
      return std::includes(tiles.begin(), tiles.end(), state.candidates.begin(), state.candidates.end());
    });
  }

  std::string failures() {
    bench.wait();
    std::string all;
    for (const Notice& notice : bench.worker.take_notices())
      all += notice.kind == Notice::Kind::failure ? notice.text : "";
    return all;
  }

  Workbench bench;
};

using Viewing = tests::OnEachBackend;
WARPWEAVE_ON_EACH_BACKEND(Viewing);

TEST_P(Viewing, WatchingStepsThroughTheMapOfTheSameSeed) {
  Village map({8, 6}, GetParam());
  const std::vector<CellState> solved = map.cells();
  EXPECT_EQ(solved, Village({8, 6}).cells());
  map->step();
  while (map->state().windows.empty()) map.bench.update(0);
  const std::vector<CellState> early = map.cells_now();
  EXPECT_GT(
      std::count_if(early.begin(), early.end(), [](const auto& cell) { return cell.candidates.size() > 1; }),
      24);
  map->play();
  while (map->playback() != MapDocument::Playback::off) map.bench.update(0.2);
  EXPECT_EQ(map.cells(), solved);
  EXPECT_EQ(map.failures(), "");
}

TEST(CudaViewing, TheComparisonFindsTheSameMaps) {
  Village map({8, 6});
  map->compare(3);
  EXPECT_EQ(map.failures(), "");
  EXPECT_NE(map->comparison.find("The maps are identical"), std::string::npos) << map->comparison;
}

TEST(Editing, AnEditEndsAPausedWatch) {
  Village map;
  const std::vector<CellState> solved = map.cells();
  map->step();
  map->undo();
  EXPECT_EQ(map.cells(), solved);
  EXPECT_EQ(map->playback(), MapDocument::Playback::off);
}

TEST(Editing, AStrokeAndItsFillingAreOneStep) {
  for (const Size size : {Size{16, 12}, Size{300, 230}}) {
    Village map(size);
    const std::vector<CellState> before = map.cells();
    map->paint(cells_of({3, 3, 6, 6}), "house", Overwrite::destructive, true);
    EXPECT_GE(map.count("house"), 36);
    EXPECT_TRUE(map->state().is_complete && map->is_dirty());
    const std::vector<CellState> after = map.cells();
    map->undo();
    EXPECT_EQ(map.cells(), before);
    EXPECT_FALSE(map->is_dirty());
    map->redo();
    EXPECT_EQ(map.cells(), after);
  }
}

TEST(Editing, ARefusedStrokeHasItsReasonAndItsPlace) {
  Village map;
  map->paint(cells_of({0, 0, 16, 12}), "water", Overwrite::destructive, true);
  map->paint({{5, 5}}, "oak", Overwrite::refuse, true);
  EXPECT_NE(map.failures().find("no rule allows"), std::string::npos);
  EXPECT_FALSE(map->state().trouble.empty());
  EXPECT_EQ(map.count("water"), 16 * 12);
}

TEST(Editing, ADestructiveStrokePassesOverWhatIsPinned) {
  Village map;
  map->opening.request.steering.pins = {{{0, 0}, "water"}};
  map->reload();
  map->paint(cells_of({0, 0, 16, 12}), "land", Overwrite::destructive, true);
  EXPECT_EQ(map.failures(), "");
  EXPECT_GE(map.count("land"), 16 * 12 - 4);
  map->paint({{0, 0}}, "land", Overwrite::destructive, true);
  EXPECT_NE(map.failures().find("can never be"), std::string::npos);
}

TEST(Editing, RegeneratingTakesTheNewWeightsAndLeavesTheRest) {
  Village map({24, 24});
  map->paint(cells_of({2, 2, 12, 20}), "forest", Overwrite::destructive, true);
  const std::vector<CellState> before = map.cells();
  ASSERT_GT(map.count("forest/oak"), 5);
  map->weights = {{{"forest/oak", 0}}};
  map->regenerate("land/forest");
  EXPECT_EQ(map.count("forest/oak"), 0);
  const std::vector<Tile> forest = map->mosaic()->model().brush("forest").tiles;
  const std::vector<CellState> after = map.cells();
  for (std::size_t cell = 0; cell < before.size(); ++cell)
    EXPECT_TRUE(before[cell] == after[cell] ||
                std::count(forest.begin(), forest.end(), before[cell].candidates[0]));
}

TEST(Editing, FuturesFinishTheSketchAndASnapshotBringsItBack) {
  Village map;
  map->clear();
  map->paint(cells_of({0, 0, 5, 5}), "water", Overwrite::refuse, true);
  map->take_snapshot();
  map->make_futures();
  const std::vector<CellState> sketch = map.cells();
  EXPECT_FALSE(map->state().is_complete);
  const std::vector<Gallery::Card>& cards = map->futures.cards(map.bench.worker);
  map.bench.wait();
  EXPECT_NE(*cards.at(0).thumbnail, *cards.at(1).thumbnail);
  map->futures.open(1);
  EXPECT_GE(map.count("water"), 25);
  EXPECT_EQ(map->sight->thumbnail(thumbnail_side, thumbnail_background), *cards[1].thumbnail);
  map->restore(map->snapshots.at(0).sketch);
  EXPECT_EQ(map.cells(), sketch);
  EXPECT_EQ(map->futures.count(), 0U);
}

TEST(Editing, GrowingKeepsTheSketchAndABadSizeChangesNothing) {
  Village map;
  map->paint(cells_of({0, 0, 16, 12}), "water", Overwrite::destructive, true);
  map->opening.request.size = {20, 12};
  map->reload();
  EXPECT_GE(map.count("water"), 16 * 12);
  EXPECT_TRUE(map->state().is_complete && map->is_dirty());
  const std::vector<CellState> grown = map.cells();
  EXPECT_EQ(grown.size(), 20U * 12);
  map->opening.request.size = {20, 12, 3};
  map->reload();
  EXPECT_NE(map.failures(), "");
  EXPECT_EQ(map.cells(), grown);
  EXPECT_EQ(map->opening.request.size.value().depth, 1);
}

TEST(Editing, CroppingLeavesASnapshotAndKeepsTheSliders) {
  Village map;
  map->weights = {{{"forest/oak", 9}}};
  map->paint(cells_of({8, 0, 8, 12}), "water", Overwrite::destructive, true);
  const std::vector<CellState> whole = map.cells();
  for (const Size size : {Size{4, 4}, Size{16, 12}}) {
    map->opening.request.size = size;
    map->reload();
    EXPECT_NE(map.cells(), whole);
  }
  EXPECT_EQ(map->weights.value().size(), 1U);
  map->restore(map->snapshots.at(0).sketch);
  EXPECT_EQ(map.cells(), whole);
}

TEST(Working, FinishingWaitsForAnExportAndRescuingSavesTheSketch) {
  const ScratchFolder folder;
  Village map({300, 230});
  map->export_to(folder.file("map.npy"));
  map->paint({{1, 1}}, "water", Overwrite::destructive, false);
  map.bench.rescue(std::vector<std::filesystem::path>{folder.file("")});
  EXPECT_GT(std::filesystem::file_size(folder.file("map.npy")), 300U * 230);
  EXPECT_EQ(sketch_in(folder.file("rescued.sketch.json")).grid().width, 300);
}

TEST(Working, ASaveThatFailsSaysWhyAndLosesNothing) {
  const ScratchFolder folder;
  Village map;
  map->paint({{1, 1}}, "water", Overwrite::destructive, true);
  const std::vector<CellState> painted = map.cells();
  for (const auto& [file, cause] :
       {std::pair("/dev/full", "No space left"), {"/dev/full/a.json", "Not a directory"}}) {
    map->save_sketch(file, [] { ADD_FAILURE() << "it went on as if all were saved"; });
    const std::string message = map.failures();
    EXPECT_TRUE(message.starts_with(file) && message.find(cause) != std::string::npos) << message;
    EXPECT_TRUE(map->is_dirty() && map->sketch_file.empty());
    EXPECT_EQ(map.cells(), painted);
  }
  map->weights = {{{"no such tile", 1}}};
  map->save_sketch(folder.file("kept.json"), [] {});
  EXPECT_EQ(map.failures(), "");
  EXPECT_FALSE(map->is_dirty());
}

TEST(Working, RescuingTakesTheFirstFolderThatCanBeWrittenAndReplacesNothing) {
  const ScratchFolder folder;
  std::ofstream(folder.file("rescued.sketch.json")) << "older";
  Village map;
  map->paint({{1, 1}}, "water", Overwrite::destructive, true);
  map.bench.lesson.emplace(WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/draft.json").change();
  map.bench.rescue(std::vector<std::filesystem::path>{folder.file("rescued.sketch.json/in a file"),
                                                      folder.file(""), folder.file("unused")});
  EXPECT_EQ(sketch_in(folder.file("rescued-2.sketch.json")).grid().width, 16);
  EXPECT_EQ(Lesson(folder.file("rescued.tiles.json")).draft().items.size(), 4U);
  EXPECT_EQ(std::filesystem::file_size(folder.file("rescued.sketch.json")), 5U);
  EXPECT_FALSE(std::filesystem::exists(folder.file("unused")));
}

TEST(Working, CancellingStopsASolveButNotASave) {
  const ScratchFolder folder;
  Village map;
  const std::vector<CellState> before = map.cells();
  map->opening.request.size = {8000, 8000};
  map->reload();
  map->save_sketch(folder.file("kept.json"), [] {});
  map.bench.worker.cancel();
  EXPECT_EQ(map.cells(), before);
  EXPECT_EQ(sketch_in(folder.file("kept.json")).grid().width, 16);
}

TEST(Working, AFileThatCannotBeOpenedLeavesWhatIsOpen) {
  const ScratchFolder folder;
  Village map;
  const std::shared_ptr<Document> before = map.bench.document;
  std::ofstream(folder.file("broken.json")) << R"({"tiles": [{"name": "a", "weight": -1}]})";
  map.bench.open_file(folder.file("broken.json"));
  EXPECT_NE(map.failures().find("broken.json"), std::string::npos);
  EXPECT_EQ(map.bench.document, before);
}

TEST(Lessons, AStoredDraftOpensWholeAndItsRulesHold) {
  const ScratchFolder folder;
  Lesson lesson(WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/draft.json");
  ASSERT_EQ(lesson.draft().items.size(), 4U);
  EXPECT_EQ(lesson.draft().items[3].name, "100% \"wet\"");
  EXPECT_EQ(lesson.draft().layers[3].at(0, 0), (Draft::Dab{1, true}));
  lesson.save(folder.file("again.json"));
  EXPECT_EQ(Lesson(folder.file("again.json")).draft().layers, lesson.draft().layers);
  const Model model(folder.file("again.json"));
  const Tile dry = model.brush("dry").tiles.at(0);
  const Tile wet = model.brush("wet").tiles.at(0);
  EXPECT_TRUE(model.rules().allows(dry, direction::right, wet));
  EXPECT_FALSE(model.rules().allows(dry, direction::down, wet));

  lesson.change().items[1].name = "wet";
  EXPECT_THROW(lesson.save(folder.file("again.json")), InputError);
  EXPECT_TRUE(lesson.is_dirty());
  lesson.undo();
  EXPECT_FALSE(lesson.is_dirty());
}

}  // namespace
}  // namespace warpweave::viewer
