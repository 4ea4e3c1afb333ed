#pragma once

#include "host/grid/geometry.hpp"

namespace warpweave::grid {

/// Mends each cell of `moved` that is folded or nearly so, and worse than it was `before`. Its points seek
/// better places, and where that fails they go back. So if `before` has no folds, none are left. Gives the
/// number of cells that were folded.
int relax_folds(const QuadGrid& before, QuadGrid& moved);

}  // namespace warpweave::grid
