#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "host/model/compass.hpp"

namespace warpweave::model {

struct GraphFile {
  std::filesystem::path file;
  Graph graph;
  /// The centre of each cell, in widths and heights of a tile's picture. Empty if the file gives none.
  std::vector<std::array<double, 2>> positions;
};

/// The edges name directions of `compass`. Throws InputError.
GraphFile read_graph(const std::filesystem::path& file, const Compass& compass,
                     std::vector<std::string>& warnings);

}  // namespace warpweave::model
