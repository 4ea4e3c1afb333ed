#pragma once

#include "host/control/problem_data.hpp"
#include "host/solve/strategy.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// One wavefront offers too few windows to fill a GPU. If the map is large and a trial shows that blocks
/// which start apart join up easily and leave no seams, this puts a sweep in blocks first. The result is of
/// no use if `stop` is raised.
void sweep_in_blocks_if_they_join(const Problem::Data& problem, Heuristic heuristic, Strategy& strategy,
                                  const kernels::StopSignal& stop);

}  // namespace warpweave
