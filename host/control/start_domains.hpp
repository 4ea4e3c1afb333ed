#pragma once

#include <optional>

#include "host/control/problem_data.hpp"
#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"

namespace warpweave {

/// A proof that a problem has no solution: none of `tiles`, all that `cell` could still hold, may stand
/// towards `direction` of any of `neighbour_tiles`. With no `tiles`, the cell's own restrictions clash.
struct Clash {
  kernels::Point cell;
  std::vector<Tile> tiles;
  kernels::Point neighbour;
  std::vector<Tile> neighbour_tiles;
  Direction direction = 0;
};

/// Applies the problem's restrictions, propagates them over the whole map, and fills in the instance's
/// starting domains, unless there is a clash or the signal is raised. Needs the instance's rules and layout.
std::optional<Clash> set_start_domains(const Problem::Data& problem, kernels::Instance& instance,
                                       const kernels::StopSignal& stop);

}  // namespace warpweave
