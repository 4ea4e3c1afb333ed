#pragma once

#include <string>

#include "kernels/common/instance.hpp"

namespace warpweave {

/// Searches small parts of the map exhaustively, within a fixed amount of work. A part that cannot be
/// filled proves that the map cannot. Returns the reason, or nothing if no proof was found.
std::string prove_impossible(const kernels::Instance& instance);

}  // namespace warpweave
