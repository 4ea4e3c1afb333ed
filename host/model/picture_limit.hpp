#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// Throws an InputError that names `file` if the picture of a map of this size is too large to write.
void require_picture_within_limits(const Model::Data& data, Size map, const std::filesystem::path& file);

}  // namespace warpweave::model
