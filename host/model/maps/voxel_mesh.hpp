#pragma once

#include "host/model/values.hpp"

/// Meshes for values that have none of their own. Each is centred on x and z, and stands on y = 0.
namespace warpweave::model {

/// The outside of a value's voxels, with neighbouring faces of one colour joined. Empty if it has none.
formats::Mesh voxel_mesh(const Solids& solids, int value, const formats::Vector& cell_size);

/// A value's picture, lying flat. Empty if it is clear.
formats::Mesh picture_mesh(const Art& art, int value, const formats::Vector& cell_size);

}  // namespace warpweave::model
