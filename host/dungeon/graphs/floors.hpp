#pragma once

#include "host/dungeon/graphs/module_set.hpp"

namespace warpweave::dungeon::graphs {

/// What drawings and measures take a module to be, in its own frame.
struct Floor {
  struct Piece {
    Polygon corners;
    /// One step of a flight of stairs.
    bool is_tread = false;
  };
  struct Wall {
    Vec from;
    Vec to;
  };

  std::vector<Piece> pieces;
  /// Around the pieces as seen from above, with a gap for each connector.
  std::vector<Wall> walls;
  double area = 0;
  /// A point on the floor, near its centre.
  Vec middle;
};

/// From the module's "floor", or else from what its colliders cover.
Floor floor_of(const Module& module, double door_width);

/// Reverses the corners if need be. False if they make no Polygon.
bool orient_convex(Polygon& corners);

Vec mean_of(const Polygon& corners);

}  // namespace warpweave::dungeon::graphs
