#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace warpweave {

/// A tile that stands for others. Colours have red in the lowest byte, then green, blue and alpha.
struct MetaTile {
  /// Another meta-tile, or a name for some terminal tiles.
  struct Child {
    std::string name;
    double weight = 1;
    std::uint32_t color = 0;
  };

  std::string name;
  std::uint32_t color = 0;
  std::vector<Child> children;
};

/// Overrides the edge "PARENT/CHILD" of a hierarchy, or every edge to "CHILD". Any other name sets the weight
/// of those tiles, or multiplies that of the overlapping patterns that start with them.
struct Weight {
  std::string name;
  double value = 1;
};

}  // namespace warpweave
