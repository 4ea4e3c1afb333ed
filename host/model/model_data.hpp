#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "host/model/art.hpp"
#include "host/model/ground.hpp"
#include "host/model/patterns.hpp"
#include "warpweave/model.hpp"

namespace warpweave {

struct Model::Data {
  Kind kind = Kind::tiled;
  /// The input, then the pictures that it names.
  std::vector<std::filesystem::path> files;
  Rules rules{1};
  /// A tile set is the case n = 1, in which each tile's only value is its own id.
  model::Patterns patterns;
  model::Art art;
  std::optional<model::Ground> ground;
  std::vector<std::string> warnings;
};

}  // namespace warpweave
