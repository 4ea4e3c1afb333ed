#pragma once

#include <optional>
#include <span>

#include "host/control/draws.hpp"
#include "warpweave/mazes.hpp"

namespace warpweave::dungeon {

/// The 26 that training draws from, which are those of Babin's thesis.
std::span<const MazePlacement> training_placements();

/// A placement of which any part may be left to chance.
struct PlacementWish {
  std::optional<MazePoint> start;
  std::optional<MazePoint> orb;
  std::optional<MazePoint> exit;
};

/// What is left to chance lies off the border, and 7 steps or more from the other two.
MazePlacement random_placement(Draws& draws, const PlacementWish& wish = {});

/// A random one that shares no cell with any placement of training.
MazePlacement held_out_placement(Draws& draws);

}  // namespace warpweave::dungeon
