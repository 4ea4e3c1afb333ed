#pragma once

#include <map>

#include "host/dungeon/graphs/figure.hpp"
#include "host/dungeon/graphs/floors.hpp"
#include "host/dungeon/graphs/layout.hpp"
#include "host/dungeon/measures.hpp"
#include "host/formats/gltf.hpp"

/// What is drawn and measured of a layout.
namespace warpweave::dungeon::graphs {

inline constexpr formats::Color plain_floor = 0xffb4cddc;

/// Of the modules in use, by their numbers.
inline std::map<int, Floor> floors_of(const Layout& layout) {
  std::map<int, Floor> floors;
  for (const Placed& placed : layout.placed) {
    if (!floors.contains(placed.module))
      floors.emplace(placed.module, floor_of(layout.set->modules[placed.module], layout.set->door_width));
  }
  return floors;
}

/// From above, with north at the top. Throws InputError if there is too much to draw.
Figure floor_plan_of(const Layout& layout);

/// An instance for each node, in their order. A module without a mesh gets its floor, with low walls.
formats::GltfScene scene_of(const Layout& layout);

/// The solution leads from the start to the goal, through doors and the middles of modules, and never up a
/// drop. Without a goal that can be reached, it ends in the farthest node that can.
Measures measures_of(const Layout& layout);

}  // namespace warpweave::dungeon::graphs
