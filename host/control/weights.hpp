#pragma once

#include "host/control/problem_data.hpp"
#include "kernels/common/instance.hpp"

namespace warpweave {

/// Scales weights so that they add up to just under 2^bits. A positive weight stays positive.
std::vector<kernels::u32> integer_weights(std::span<const double> weights, int bits);

/// Fills in the instance's weight tables, and which one each cell has.
void set_weights(const Problem::Data& problem, kernels::Instance& instance);

}  // namespace warpweave
