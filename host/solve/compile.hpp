#pragma once

#include <string>

#include "host/control/problem_data.hpp"
#include "kernels/common/instance.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// A problem turned into integers and arrays. It points into the problem's graph.
struct CompiledProblem {
  kernels::Instance instance;
  /// If not empty, why propagation alone shows that there is no map. The instance is then unusable.
  std::string contradiction;
};

CompiledProblem compile(const Problem::Data& problem, Heuristic heuristic);

}  // namespace warpweave
