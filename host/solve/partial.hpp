#pragma once

#include "host/solve/strategy.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// See `Solver::solve_partly`.
PartialMap solve_part_of_map(const Strategy& strategy, kernels::Engine& engine, kernels::u64 seed,
                             int decisions, const kernels::StopSignal& stop);

}  // namespace warpweave
