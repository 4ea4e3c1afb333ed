#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

/// MagicaVoxel's files. Their y axis points north and a map's points south, so it is reversed on the way in
/// and out.
namespace warpweave::formats {

/// Entry 0 stands for empty space.
using VoxPalette = std::array<Color, 256>;

struct VoxScene {
  Raster<std::uint8_t> indices;
  VoxPalette palette{};
};

/// Bounds on the box that holds a scene.
struct VoxLimits {
  static constexpr std::int64_t most_voxels = std::int64_t{1} << 30;

  std::int64_t voxels = most_voxels;
  std::int64_t side = most_voxels;
};

bool is_vox(const std::filesystem::path& file);

/// All visible models of a scene, each in its place, within the box that holds them. Of an animation, the
/// first frame. Throws InputError; for a scene past the limits, before its box takes any memory.
VoxScene read_vox(const std::filesystem::path& file, std::vector<std::string>& warnings,
                  VoxLimits limits = {});

/// Voxels that are made as they are asked for.
struct VoxSource {
  std::array<int, 3> size{};
  VoxPalette palette{};
  /// Gives the palette indices of the voxels from (x, y, z) on along x.
  std::function<void(int x, int y, int z, std::span<std::uint8_t> indices)> fill;
};

/// Splits the voxels into models of at most 256 a side. Throws InputError if they are too many for the
/// format.
void write_vox(const VoxSource& source, const ByteSink& sink);

}  // namespace warpweave::formats
