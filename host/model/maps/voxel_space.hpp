#pragma once

#include <array>

#include "host/model/maps/drawing.hpp"

/// What the plain and the bent view of a 3D map share: its voxels, and their light.
namespace warpweave::model {

using Voxel = std::array<int, 3>;

inline Voxel moved(Voxel voxel, int axis, int steps) {
  return {voxel[0] + (axis == 0 ? steps : 0), voxel[1] + (axis == 1 ? steps : 0),
          voxel[2] + (axis == 2 ? steps : 0)};
}

inline std::array<int, 2> axes_across(int axis) { return {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2}; }

/// A map as one box of voxels. It refers to the pieces.
class VoxelSpace {
 public:
  VoxelSpace(Size map, Size block, const PieceAt& piece_at);

  /// 0 for empty space, and outside the map.
  formats::Color color(const Voxel& at) const {
    std::int64_t cell = 0;
    int voxel = 0;
    for (int axis = 0; axis < 3; ++axis) {
      if (static_cast<unsigned>(at[axis]) >= static_cast<unsigned>(size[axis])) return 0;
      cell += offsets_[axis][at[axis]].first;
      voxel += offsets_[axis][at[axis]].second;
    }
    return pieces.items[cell] ? pieces.items[cell][voxel] : 0;
  }

  /// How open, from 0 to 3, each corner is of the face across `axis` that the empty voxel `before` touches.
  std::array<int, 4> openness(const Voxel& before, int axis) const;

  /// Calls `visit(voxel, is_solid)` for each solid voxel of a piece. `is_solid` tests others of that piece.
  template <class Visit>
  void for_each_voxel(const formats::Color* piece, Visit visit) const {
    const auto is_solid = [&](const Voxel& at) {
      for (int axis = 0; axis < 3; ++axis) {
        if (at[axis] < 0 || at[axis] >= sides[axis]) return false;
      }
      return piece[(at[2] * sides[1] + at[1]) * sides[0] + at[0]] != 0;
    };
    for (int index = 0; index < sides[0] * sides[1] * sides[2]; ++index) {
      if (piece[index] != 0)
        visit(Voxel{index % sides[0], index / sides[0] % sides[1], index / sides[0] / sides[1]}, is_solid);
    }
  }

  formats::Raster<const formats::Color*> pieces;
  /// Of a piece.
  Voxel sides;
  /// Without the empty layers at the top.
  Voxel size{};

 private:
  /// For each place along each axis, what it adds to the index of the cell, and to that of the voxel in it.
  std::array<std::vector<std::pair<std::int64_t, int>>, 3> offsets_;
};

/// In 256ths of red, green and blue.
using Light = std::array<int, 3>;

/// On faces to the east, to the south and upwards. Shade is cool, and sunlight is warm.
inline constexpr std::array<Light, 3> sky_light{{{150, 156, 178}, {160, 166, 186}, {180, 187, 206}}};
inline constexpr std::array<Light, 3> sun_light{{{0, 0, 0}, {66, 54, 26}, {82, 72, 44}}};

/// A face's colour at (`u`, `v`), which run from 0 to `unit`. `open` is the openness of its corners.
inline formats::Color shade(formats::Color paint, const Light& sky, const Light& sun,
                            const std::array<int, 4>& open, int u, int v, int unit) {
  const int openness =
      (open[0] * (unit - u) + open[1] * u) * (unit - v) + (open[2] * (unit - u) + open[3] * u) * v;
  const int exposure = 172 + 28 * openness / (unit * unit);
  formats::Color color = formats::opaque_black;
  for (int index = 0; index < 3; ++index)
    color |= std::min(0xff, formats::channel(paint, index) * (sky[index] + sun[index]) * exposure >> 16)
             << (8 * index);
  return color;
}

}  // namespace warpweave::model
