#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// The tiled model of a tile set and its pictures. Throws InputError.
Model::Data load_tiled(const std::filesystem::path& file, const ModelOptions& options);

}  // namespace warpweave::model
