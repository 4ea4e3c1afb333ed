#pragma once

#include <string>

#include "host/control/problem_data.hpp"
#include "kernels/common/instance.hpp"

namespace warpweave {

/// Why the starting domains alone rule out a problem's paths, its one region or its amounts. Empty if they do
/// not.
std::string refute_goals(const Problem::Data& problem, const kernels::Instance& instance);

}  // namespace warpweave
