#pragma once

#include "host/formats/gltf.hpp"
#include "host/model/maps/readback.hpp"

/// A map as a glTF scene. The variants of a tile with a mesh or voxels share one mesh.
namespace warpweave::model {

/// The middle of a cell's floor.
formats::Vector position_of(const Values& values, Size map, int x, int y, int z);

/// Refers to its arguments.
formats::GltfScene scene_of(const Values& values, const formats::Rows& rows);
void write_scene(const Values& values, const formats::Rows& rows, bool binary, const formats::ByteSink& sink);

/// Knows a node by its mesh's name, its place and its pose. Throws InputError.
ReadMap read_scene(const Model::Data& data, const std::filesystem::path& file);

}  // namespace warpweave::model
