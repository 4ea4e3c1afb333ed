#include "host/model/maps/voxel_space.hpp"

namespace warpweave::model {

VoxelSpace::VoxelSpace(Size map, Size block, const PieceAt& piece_at)
    : pieces(pieces_of(map, piece_at)), sides{block.width, block.height, block.depth} {
  int layers = 0;
  pieces.for_each_place([&](int x, int y, int z) {
    if (pieces.at(x, y, z)) layers = z + 1;
  });
  size = {map.width * block.width, map.height * block.height, layers * block.depth};
  const std::array<std::int64_t, 3> cell_strides{1, map.width, std::int64_t{map.width} * map.height};
  const Voxel voxel_strides{1, block.width, block.width * block.height};
  for (int axis = 0; axis < 3; ++axis) {
    for (int place = 0; place < size[axis]; ++place)
      offsets_[axis].emplace_back(place / sides[axis] * cell_strides[axis],
                                  place % sides[axis] * voxel_strides[axis]);
  }
}

std::array<int, 4> VoxelSpace::openness(const Voxel& before, int axis) const {
  const std::array<int, 2> across = axes_across(axis);
  const auto solid = [&](int u, int v) {
    return color(moved(moved(before, across[0], u), across[1], v)) != 0 ? 1 : 0;
  };
  const std::array<int, 2> along_u{solid(-1, 0), solid(1, 0)};
  const std::array<int, 2> along_v{solid(0, -1), solid(0, 1)};
  std::array<int, 4> open{};
  for (int corner = 0; corner < 4; ++corner) {
    const int walls = along_u[corner % 2] + along_v[corner / 2];
    open[corner] = walls == 2 ? 0 : 3 - walls - solid(corner % 2 * 2 - 1, corner / 2 * 2 - 1);
  }
  return open;
}

}  // namespace warpweave::model
