#pragma once

#include "host/model/maps/readback.hpp"

/// A square or cubic map as a .vox file. Values that have only pictures are one layer of voxels. More than
/// 255 colours are merged.
namespace warpweave::model {

void write_voxel_map(const Values& values, const formats::Rows& rows, const formats::ByteSink& sink);

/// Throws InputError.
ReadMap read_voxel_map(const Values& values, const std::filesystem::path& file);

}  // namespace warpweave::model
