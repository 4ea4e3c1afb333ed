#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// Throws InputError.
Model::Data load(const std::filesystem::path& file, const ModelOptions& options);

}  // namespace warpweave::model
