#include "host/model/maps/diagonal_tops.hpp"

#include <algorithm>

namespace warpweave::model {

DiagonalTops::DiagonalTops(const VoxelSpace& space, Towards towards)
    : to_eye_(towards == Towards::eye), shift_(to_eye_ ? space.size[1] : 0) {}

void DiagonalTops::cover(const VoxelSpace& space, int first, int last) {
  constexpr int rows_ahead = 256;
  const int end = space.size[0] + space.size[1];
  if (!to_eye_) first = std::max(first, 0);
  last = std::min(last, end);
  if (first > last || (first >= first_ && last < first_ + tops_.height)) return;
  last = std::min(last + std::max(rows_ahead, last - first), end);
  first_ = first;
  tops_ = {space.size[0] + space.size[to_eye_ ? 1 : 2], last - first + 1, -1};

  const auto [width, height, depth] = space.sides;
  for (int z = 0; z < space.size[2] / depth; ++z) {
    for (int y = 0; y < space.pieces.height; ++y) {
      // The rows that the first cell of this line reaches.
      const int least = row_of({0, y * height, (z + 1) * depth});
      const int most = row_of({width, (y + 1) * height, z * depth});
      for (int x = std::max(0, (first - most) / width); x < space.pieces.width && least + x * width <= last;
           ++x)
        add_cell(space, {x, y, z});
    }
  }
}

const std::vector<Voxel>& DiagonalTops::exposed(const VoxelSpace& space, const formats::Color* piece) {
  const auto found = exposed_.try_emplace(piece);
  std::vector<Voxel>& voxels = found.first->second;
  if (!found.second) return voxels;
  space.for_each_voxel(piece, [&](const Voxel& at, const auto& is_solid) {
    if (!is_solid({at[0] + (to_eye_ ? 1 : -1), at[1] + 1, at[2] + 1})) voxels.push_back(at);
  });
  return voxels;
}

void DiagonalTops::add_cell(const VoxelSpace& space, const Voxel& cell) {
  const formats::Color* const piece = space.pieces.at(cell[0], cell[1], cell[2]);
  if (!piece) return;
  const Voxel corner{cell[0] * space.sides[0], cell[1] * space.sides[1], cell[2] * space.sides[2]};
  for (const Voxel& inner : exposed(space, piece)) {
    const Voxel at{corner[0] + inner[0], corner[1] + inner[1], corner[2] + inner[2]};
    const int row = row_of(at) - first_;
    if (row < 0 || row >= tops_.height) continue;
    int& top = tops_.at(column_of(at) + shift_, row);
    top = std::max(top, at[2]);
  }
}

}  // namespace warpweave::model
