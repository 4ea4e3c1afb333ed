#pragma once

#include <span>

#include "host/formats/gltf.hpp"
#include "warpweave/mazes.hpp"

/// Mazes side by side, five to a row, with their solutions.
namespace warpweave::dungeon {

formats::Image draw_mazes(std::span<const Maze> mazes);
formats::GltfScene scene_of_mazes(std::span<const Maze> mazes);
void write_mazes_as_voxels(std::span<const Maze> mazes, const formats::ByteSink& sink);

}  // namespace warpweave::dungeon
