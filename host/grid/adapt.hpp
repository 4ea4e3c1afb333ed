#pragma once

#include "host/grid/outline.hpp"
#include "host/grid/signals.hpp"

namespace warpweave::grid {

/// Moves each point, by the share `rate`, towards the signals that it and its neighbours have won. Those of
/// the rim head for the outline. Cells may fold.
QuadGrid adapted(const QuadGrid& grid, formats::Raster<Wins> wins, const Outline& outline, double rate);

}  // namespace warpweave::grid
