#pragma once

#include "host/grid/shape.hpp"
#include "warpweave/quad_grid.hpp"

namespace warpweave::grid {

/// Fritzke's growing grid, with the signals of an epoch applied together. Some pixel must weigh more than 0.
GrownGrid grow(const Weights& weights, int points, std::uint64_t seed);

}  // namespace warpweave::grid
