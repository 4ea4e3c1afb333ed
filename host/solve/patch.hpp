#pragma once

#include "host/control/problem_data.hpp"
#include "host/solve/strategy.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// Solves a small map that wraps along each axis on which the problem's cells are all alike. Repeated, it is
/// a valid map of the full size. It is so small that the CPU makes it for either back end.
std::optional<RepeatablePatch> find_patch(const Problem::Data& problem, Heuristic heuristic,
                                          kernels::u64 seed, const kernels::StopSignal& stop);

}  // namespace warpweave
