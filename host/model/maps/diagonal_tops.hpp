#pragma once

#include <unordered_map>

#include "host/model/maps/voxel_space.hpp"

namespace warpweave::model {

/// The highest solid voxel on each diagonal that rises to the eye, or to the sun, so that no ray has to be
/// followed. Diagonals lie in rows, of which only a band is held.
class DiagonalTops {
 public:
  enum class Towards { eye, sun };

  DiagonalTops(const VoxelSpace& space, Towards towards);

  /// Makes sure that these rows are held. The eye's rows are x + y - 2z, and the sun's x + y.
  void cover(const VoxelSpace& space, int first, int last);

  /// The z of the highest solid voxel on the diagonal through `voxel`, or -1.
  int top(const Voxel& voxel) const {
    const int row = row_of(voxel) - first_;
    const int column = column_of(voxel) + shift_;
    return row < 0 || row >= tops_.height || column < 0 || column >= tops_.width ? -1 : tops_.at(column, row);
  }

 private:
  int row_of(const Voxel& at) const { return at[0] + at[1] - (to_eye_ ? 2 * at[2] : 0); }
  int column_of(const Voxel& at) const { return to_eye_ ? at[0] - at[1] : at[0] + at[2]; }
  const std::vector<Voxel>& exposed(const VoxelSpace& space, const formats::Color* piece);
  void add_cell(const VoxelSpace& space, const Voxel& cell);

  bool to_eye_;
  int shift_;
  int first_ = 0;
  formats::Raster<int> tops_;
  /// For each piece, the solid voxels whose next on the diagonal is not.
  std::unordered_map<const formats::Color*, std::vector<Voxel>> exposed_;
};

}  // namespace warpweave::model
