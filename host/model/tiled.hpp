#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// The tiled model of a tile set and its pictures. Throws InputError.
Model::Data load_tiled(const std::filesystem::path& file, const ModelOptions& options);

/// The picture files of all tiles of a set, without reading them. Throws InputError.
std::vector<std::filesystem::path> tile_pictures(const std::filesystem::path& file);

}  // namespace warpweave::model
