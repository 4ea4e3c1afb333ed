#pragma once

#include <span>
#include <vector>

#include "warpweave/rules.hpp"

/// Many pairs of neighbours at once, 64 at a step. Every tile given must be one of the rules.
namespace warpweave::model {

/// In rising order.
std::vector<Tile> neighbours_of(const Rules& rules, int tile, Direction towards);

/// Allows or forbids each of `neighbours` towards that side of each of `tiles`.
void set_pairs(Rules& rules, std::span<const Tile> tiles, Direction towards, std::span<const Tile> neighbours,
               bool allowed = true);

/// Leaves `tile` no neighbours, though they keep it as theirs. For rules that only mark pairs.
void clear_neighbours_of(Rules& rules, Tile tile);

}  // namespace warpweave::model
