#pragma once

#include "host/model/tiles/variants.hpp"

namespace warpweave::model {

/// Gives every variant each kind of look that the set's maps need, made from those that it has. Throws
/// InputError.
Values values_of(const TileSet& set, const Variants& variants);

/// The voxels that a mesh's surface touches, in a cell of the size `cell_size` that holds `block` of them.
formats::Voxels voxelize(const formats::Mesh& mesh, const formats::Vector& cell_size, Size block);

}  // namespace warpweave::model
