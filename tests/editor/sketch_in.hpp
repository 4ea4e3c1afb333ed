#pragma once

#include <gtest/gtest.h>

#include "warpweave/editor.hpp"

namespace warpweave {

/// Expects no warning.
inline Sketch sketch_in(const std::filesystem::path& file) {
  std::vector<std::string> warnings;
  Sketch sketch = Sketch::load(file, warnings);
  EXPECT_EQ(warnings, std::vector<std::string>());
  return sketch;
}

}  // namespace warpweave
