#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "host/model/graph_file.hpp"
#include "host/model/ground.hpp"
#include "host/model/mask.hpp"
#include "host/model/patterns.hpp"
#include "host/model/traits.hpp"
#include "host/model/values.hpp"
#include "warpweave/model.hpp"

namespace warpweave {
namespace model {

struct Hierarchy;

/// What a cell may hold if it has no neighbour in any of the directions `lacking`: at the edge of the map, of
/// its mask or of its graph.
struct Border {
  std::vector<Direction> lacking;
  /// In rising order.
  std::vector<Tile> tiles;
  /// Completes "the rule of the ...".
  std::string name;
};

/// A file that is being read, and what comes up on the way.
struct Input {
  std::filesystem::path file;
  const ModelOptions& options;
  /// The files that it names.
  std::vector<std::filesystem::path> linked_files = {};
  std::vector<std::string> warnings = {};
};

}  // namespace model

struct Model::Data {
  Kind kind = Kind::tiled;
  /// The input, then the other files that were read.
  std::vector<std::filesystem::path> files;
  Rules rules{1};
  model::Compass compass;
  /// The values that each of the solver's tiles stands for. In a tile set, that is a variant's id.
  model::Patterns patterns;
  model::Values values;
  /// By value. Empty for an example.
  std::vector<model::Traits> traits;
  /// May be null.
  std::shared_ptr<const model::Hierarchy> hierarchy;

  std::optional<model::Ground> ground;
  std::vector<model::Border> borders;
  std::optional<model::Mask> mask;
  std::optional<model::GraphFile> graph;
  Size default_size;

  std::vector<std::string> warnings;
  /// Warnings that do not bear on whether maps are valid, for those who ask.
  std::vector<std::string> remarks;

  model::Traits traits_of(std::size_t value) const {
    return traits.empty() ? model::Traits() : traits[value];
  }
  bool is_volume() const { return compass.is_cubic() && !graph; }
};

}  // namespace warpweave
