#pragma once

#include "host/control/problem_data.hpp"
#include "kernels/common/instance.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// Finds out why a map could not be made, by filling the cells around `last_failure` a number of times and
/// seeing which holes are left. Sets the map's `reason` and `trouble`. Its work is bounded, and follows from
/// the seed.
void diagnose(const Problem::Data& problem, const kernels::Instance& instance,
              const kernels::Point& last_failure, Map& map);

}  // namespace warpweave
