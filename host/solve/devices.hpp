#pragma once

#include "warpweave/solver.hpp"

namespace warpweave {

/// The device that the options ask for, given about how many cells will be solved.
/// Throws SystemError if CUDA is asked for by name and cannot run.
Device choose_device(const SolverOptions& options, double cells);

int available_threads();

}  // namespace warpweave
