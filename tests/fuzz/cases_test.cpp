#include <gtest/gtest.h>

#include "host/formats/input_file.hpp"
#include "tests/fuzz/readers.hpp"

namespace warpweave::fuzz {
namespace {

// A reader's folder has small files to start fuzzing from, which it takes as `good-*` or refuses as `bad-*`.
TEST(FuzzCases, AreTakenOrRefusedAsTheirNamesSay) {
  const Rig rig;
  int bad = 0;
  for (const Reader& reader : readers()) {
    const auto folder = std::filesystem::path(WARPWEAVE_SOURCE_DIR "/tests/fuzz/cases") / reader.name;
    int good = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::filesystem::path& file = entry.path();
      const bool is_good = file.filename().string().starts_with("good-");
      EXPECT_EQ(rig.accepts(reader, formats::read_file(file)), is_good) << file;
      ++(is_good ? good : bad);
    }
    EXPECT_GT(good, 0) << folder;
  }
  EXPECT_GT(bad, 0);
}

}  // namespace
}  // namespace warpweave::fuzz
