#pragma once

#include <cstdint>

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// A hash of all that the model adds to a map file: rules, weights, names, patterns, ground, borders, mask,
/// graph and looks. It does not depend on where the input lies or how it was saved.
std::uint64_t fingerprint(const Model::Data& data);

}  // namespace warpweave::model
