#pragma once

#include <span>
#include <string>

#include "host/model/model_data.hpp"

/// A hierarchy, for people and programs to read.
namespace warpweave::model {

/// The root first. None if the model has no hierarchy.
std::vector<MetaTile> meta_tiles_of(const Model::Data& data);

/// An indented tree, in which each meta-tile is spelt out once. Empty without a hierarchy.
std::string outline_text(const Model::Data& data);
/// The items of a JSON list.
std::string outline_json(const Model::Data& data);

/// Writes a CSV file with the collapse path of each cell, as in "world/forest/tree". Throws SystemError.
void save_collapse_paths(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles,
                         const std::filesystem::path& file);

}  // namespace warpweave::model
