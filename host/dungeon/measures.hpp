#pragma once

#include <span>

namespace warpweave::dungeon {

/// What the expressive range of a batch is drawn from. Lengths are in cells, or in a module set's unit.
struct Measures {
  /// The floor, on all storeys together.
  double area = 0;
  /// The length of the shortest way that solves the level.
  double solution_length = 0;
  /// The area of the smallest upright rectangle that holds the whole level, seen from above.
  double spread = 0;
  /// The sum of the angles by which the solution turns, in degrees. So 0 is straight, and more is less
  /// linear.
  double linearity = 0;
};

/// A corner of a path. `z` is the height.
struct Waypoint {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// What a room or a cell covers, seen from above: its least corner and its size.
struct Footprint {
  double x = 0;
  double y = 0;
  double width = 1;
  double height = 1;
};

/// 0 if there are none.
double spread_of(std::span<const Footprint> parts);

double length_of(std::span<const Waypoint> path);

/// Rounded to a thousandth of a degree. A point that repeats the one before it is passed over.
double linearity_of(std::span<const Waypoint> path);

}  // namespace warpweave::dungeon
