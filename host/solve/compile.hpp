#pragma once

#include <string>

#include "host/control/problem_data.hpp"
#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// A problem turned into integers and arrays. It points into the problem's graph.
struct CompiledProblem {
  kernels::Instance instance;
  /// If not empty, why propagation alone shows that there is no map.
  std::string contradiction;
  /// Set if that is because the restrictions on one cell leave it no tile.
  std::optional<Cell> barren_cell;

  /// False after a contradiction, or if the work was stopped.
  bool usable() const { return contradiction.empty() && !instance.start_of.empty(); }
};

CompiledProblem compile(const Problem::Data& problem, Heuristic heuristic,
                        const kernels::StopSignal& stop = kernels::StopSignal());

}  // namespace warpweave
