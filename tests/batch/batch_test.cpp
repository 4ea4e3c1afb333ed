// The parts of a batch that the command line cannot drive at will.
#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <numeric>
#include <sstream>

#include "host/batch/batch.hpp"
#include "host/batch/encoder_pool.hpp"
#include "host/batch/placement.hpp"
#include "host/batch/report.hpp"
#include "host/batch/store.hpp"
#include "host/formats/npy.hpp"
#include "tests/inputs/scratch_folder.hpp"
#include "warpweave/error.hpp"

namespace {
std::atomic<int> syncs = 0;
}  // namespace

/// Takes the place of the C library's in this program.
extern "C" int fsync(int /*descriptor*/) {
  ++syncs;
  return 0;
}

namespace warpweave::batch {
namespace {

using formats::MapRecord;

FinishedMap finished_map(std::uint64_t index, std::vector<Tile> tiles = {}) {
  FinishedMap finished;
  finished.index = index;
  finished.map.outcome = tiles.empty() ? Outcome::out_of_budget : Outcome::solved;
  finished.map.tiles = std::move(tiles);
  return finished;
}

MapRecord record_of(const FinishedMap& finished) {
  MapRecord record;
  record.index = finished.index;
  record.outcome = finished.map.outcome;
  return record;
}

EncoderPool::Commit note_indices(std::vector<std::uint64_t>& indices) {
  return [&indices](std::span<const MapRecord> records) {
    for (const MapRecord& record : records) indices.push_back(record.index);
  };
}

std::vector<std::uint64_t> first_indices(std::size_t count) {
  std::vector<std::uint64_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

TEST(EncoderPool, CommitsInOrderThoughTheFirstMapIsSlowest) {
  std::promise<void> last_is_encoded;
  const auto encode = [&](FinishedMap& finished) {
    if (finished.index == 0) last_is_encoded.get_future().wait();
    if (finished.index == 999) last_is_encoded.set_value();
    return record_of(finished);
  };
  std::vector<std::uint64_t> committed;
  EncoderPool pool(3, encode, note_indices(committed));
  for (int index = 0; index < 1000; ++index) pool.push(finished_map(index));
  pool.finish();
  EXPECT_EQ(committed, first_indices(1000));
}

TEST(EncoderPool, HoldsFewLargeMapsWhileTheEncodersAreSlow) {
  constexpr std::size_t sixteen_mebibytes = std::size_t{8} << 20;
  std::atomic<int> encoded = 0;
  const auto encode = [&](FinishedMap& finished) {
    std::this_thread::sleep_for(std::chrono::milliseconds(30));
    ++encoded;
    return record_of(finished);
  };
  std::vector<std::uint64_t> committed;
  EncoderPool pool(2, encode, note_indices(committed));
  for (int pushed = 1; pushed <= 8; ++pushed) {
    pool.push(finished_map(pushed, std::vector<Tile>(sixteen_mebibytes)));
    EXPECT_LE(pushed - encoded, 2);
  }
}

TEST(EncoderPool, PassesAFailureOnAndKeepsTheMapsBeforeIt) {
  for (const int threads : {0, 1, 4}) {
    const auto encode = [](FinishedMap& finished) {
      if (finished.index == 70) throw SystemError("the disk is full");
      return record_of(finished);
    };
    std::vector<std::uint64_t> committed;
    const auto run = [&] {
      EncoderPool pool(threads, encode, note_indices(committed));
      for (int index = 0; index < 10000; ++index) pool.push(finished_map(index));
      pool.finish();
    };
    EXPECT_THROW(run(), SystemError);
    EXPECT_EQ(committed, first_indices(70));
  }
}

TEST(EncoderPool, FinishesItsMapsWhenTheSolverFails) {
  std::vector<std::uint64_t> committed;
  {
    EncoderPool pool(2, record_of, note_indices(committed));
    for (int index = 0; index < 500; ++index) pool.push(finished_map(index));
  }
  EXPECT_EQ(committed, first_indices(500));
}

TEST(ArrayStore, MarksAFailedMapAndKeepsTheOthersInTheirPlaces) {
  const ScratchFolder folder;
  const Model model(WARPWEAVE_SOURCE_DIR "/examples/tilesets/pipes.xml");
  const Problem problem = model.problem({2, 1});
  Plan plan;
  plan.count = 3;
  plan.output.emplace(folder.file("maps.npy"));
  const std::unique_ptr<Store> store = make_array_store(model, problem, plan);
  store->claim();
  store->prepare(0);
  store->open();
  Report report;
  for (const FinishedMap& finished : {finished_map(2, {3, 4}), finished_map(1), finished_map(0, {1, 2})}) {
    MapRecord record = record_of(finished);
    store->put(finished, record);
    report.count(record);
  }
  store->close();
  EXPECT_FALSE(std::filesystem::exists(folder.file("maps.npy")));
  store->conclude(true, true);

  std::vector<std::vector<formats::Value>> maps;
  formats::read_npy(folder.file("maps.npy"),
                    [&](const formats::ValueGrid& map) { maps.push_back(map.items); });
  EXPECT_EQ(maps, (std::vector<std::vector<formats::Value>>{{1, 2}, {255, 255}, {3, 4}}));
  EXPECT_EQ(report.statistics.solver.solved, 2U);
  EXPECT_EQ(report.failures.size(), 1U);
}

TEST(Batch, SyncsArraysManifestsAndSingleMapsButNotManyFiles) {
  const ScratchFolder folder;
  const Model model(WARPWEAVE_SOURCE_DIR "/examples/tilesets/pipes.xml");
  const auto syncs_for = [&](std::uint64_t count, const char* output, const char* manifest = nullptr) {
    Plan plan;
    plan.count = count;
    plan.output.emplace(folder.file(output));
    if (manifest) plan.manifest = folder.file(manifest);
    syncs = 0;
    const Problem problem = model.problem({2, 2});
    run_batch(*map_source(model, problem, plan), plan, Team());
    return syncs.load();
  };
  EXPECT_EQ(syncs_for(1, "map.png"), 1);
  EXPECT_EQ(syncs_for(20, "maps.npy"), 1);
  EXPECT_EQ(syncs_for(20, "{seed}.png"), 0);
  // When it is begun, and when it is complete.
  EXPECT_EQ(syncs_for(20, "{seed}.png", "manifest.jsonl"), 2);
}

TEST(Placement, DealsTheUsableGpusOutByLocalRank) {
  const std::vector<Device> devices = {{Backend::cpu, 0, "", "", true, false},
                                       {Backend::cuda, 0, "", "", false, false},
                                       {Backend::cuda, 1, "", "", true, false},
                                       {Backend::cuda, 2, "", "", true, false}};
  EXPECT_EQ(device_for_rank(devices, 0), 1);
  EXPECT_EQ(device_for_rank(devices, 1), 2);
  EXPECT_EQ(device_for_rank(devices, 2), 1);
  EXPECT_EQ(device_for_rank(std::span(devices).first(2), 5), 0);
}

TEST(Manifest, VersionOneIsReadAndWrittenAsItWas) {
  const std::string file = WARPWEAVE_SOURCE_DIR "/tests/stored/version-1/manifest.jsonl";
  formats::ManifestReader reader(file);
  std::string text = formats::manifest_header(reader.settings());
  while (const std::optional<MapRecord> record = reader.next()) text += formats::manifest_line(*record);
  std::ostringstream original;
  original << std::ifstream(file).rdbuf();
  EXPECT_EQ(text, original.str());
}

}  // namespace
}  // namespace warpweave::batch
