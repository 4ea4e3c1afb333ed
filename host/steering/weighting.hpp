#pragma once

#include "host/model/model_data.hpp"
#include "warpweave/steering.hpp"

namespace warpweave::model {

/// Gives the cells their overridden weights, times those of the density picture. Throws InputError.
void add_weights(const Model::Data& data, const Steering& steering, Problem& problem,
                 std::vector<std::string>& warnings);

}  // namespace warpweave::model
