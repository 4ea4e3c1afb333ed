#pragma once

#include "host/control/problem_data.hpp"
#include "host/solve/strategy.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// The largest patch with sides of at most `side`. It spans the axes along which restrictions vary, and its
/// other sides divide the map's where that wraps.
kernels::Point patch_extent(const Problem::Data& problem, int side);

/// Solves a small map that wraps along each axis on which the problem's cells are all alike. Repeated, it is
/// a valid map of the full size.
std::optional<RepeatablePatch> find_patch(const Problem::Data& problem, Heuristic heuristic,
                                          kernels::u64 seed, const kernels::StopSignal& stop);

}  // namespace warpweave
