#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// The overlapping model of a sample picture. Throws InputError.
Model::Data load_overlapping(const std::filesystem::path& file, const ModelOptions& options);

}  // namespace warpweave::model
