#pragma once

#include "host/control/draws.hpp"
#include "host/refine/regions.hpp"

namespace warpweave {

/// What the steps that refine one finished map share.
struct Workshop {
  const Problem::Data& problem;
  const kernels::Instance& instance;
  Map& map;
  Reviser reviser;
  Draws draws;
  const kernels::StopSignal& stop;
  /// Multiplies the tries.
  int effort;
  /// Set once the map is one region. From then on no revision may add another.
  std::optional<Regions> regions;

  /// Selects for the reviser, and lets `regions` see the cells as they are.
  void select(std::span<const kernels::u32> centre, int radius) {
    reviser.select(centre, radius);
    if (regions) regions->watch(reviser);
  }

  /// Keeps the attempt that has just worked if it is `wanted` and adds at most `more_regions`, or undoes it.
  bool keep_if(bool wanted, int more_regions = 0) {
    const std::optional<int> change = wanted && regions ? regions->change_by(reviser) : std::nullopt;
    if (!wanted || (regions && (!change || *change > more_regions))) {
      reviser.undo();
      return false;
    }
    if (change && regions) regions->keep(reviser, *change);
    return true;
  }
};

}  // namespace warpweave
