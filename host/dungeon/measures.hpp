#pragma once

namespace warpweave::dungeon {

/// What the expressive range of a batch is drawn from. Lengths are in cells, or in a module set's unit.
struct Measures {
  double area = 0;
  double solution_length = 0;
  double spread = 0;
  double linearity = 0;
};

}  // namespace warpweave::dungeon
