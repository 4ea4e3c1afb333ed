#pragma once

#include "host/control/walking.hpp"

namespace warpweave {

/// Draws a random path for each list of key points, through the cells that `possible_ways` leaves open, and
/// returns what they demand of each cell. The key points of each path must be joinable. `number` counts a
/// map's paths.
std::vector<kernels::u8> chisel_paths(const Problem::Data& problem,
                                      std::span<const kernels::u8> possible_ways, kernels::u64 seed,
                                      kernels::u32 number);

}  // namespace warpweave
