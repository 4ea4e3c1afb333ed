#pragma once

#include "kernels/common/layout.hpp"
#include "warpweave/problem.hpp"

namespace warpweave {

/// Throws InputError for a grid that cannot exist.
kernels::Layout layout_of(const Grid& grid);

/// A word for messages, such as "right" or "lower left".
const char* direction_name(Lattice lattice, Direction direction);

}  // namespace warpweave
