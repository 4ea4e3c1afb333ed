#pragma once

#include "host/control/problem_data.hpp"
#include "kernels/common/instance.hpp"

// A *way* is one byte: 0 for a tile that cannot be walked on, or else `walkable_way` and a bit for each side
// by which it can be left. As a demand on a cell, it asks for a tile that has at least those bits.

namespace warpweave {

inline constexpr int sided_directions = 6;
inline constexpr kernels::u8 walkable_way = 1 << sided_directions;
/// As a demand, it asks for a tile that cannot be walked on.
inline constexpr kernels::u8 blocked_demand = 1;

/// The way that leaves towards `direction`. A graph's further directions are open on every walkable tile.
inline kernels::u8 way_towards(int direction) {
  return walkable_way | (direction < sided_directions ? 1 << direction : 0);
}

/// Whether one can step from a cell with the way `from` to its neighbour with the way `to`.
inline bool ways_join(kernels::u8 from, int direction, kernels::u8 to) {
  return (way_towards(direction) & ~from) == 0 && (way_towards(direction ^ 1) & ~to) == 0;
}

/// Fills in the instance's `demand_sets`, if the problem has paths or must be connected.
void set_demand_sets(const Problem::Data& problem, kernels::Instance& instance);

/// For each cell, the ways of all tiles of its starting domain together.
std::vector<kernels::u8> possible_ways(const Problem::Data& problem, const kernels::Instance& instance);

}  // namespace warpweave
