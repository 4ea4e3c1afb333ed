#include "host/model/maps/view.hpp"

#include <algorithm>
#include <array>

#include "host/model/maps/diagonal_tops.hpp"

// The corners of voxels fall on a lattice of triangles, and all of a triangle shows one face of one voxel. So
// the ray along (-1, -1, -1) is looked up for each triangle, and only the shading is done for each pixel.
namespace warpweave::model {
using formats::Color;
namespace {

/// Half the width of a voxel, and the height of its upright edges, in pixels.
int pixels_a_voxel(Size map, Size block, int width) {
  const int across = map.width * block.width + map.height * block.height;
  const int longest = std::max(across, across / 2 + map.depth * block.depth);
  return longest > 4 * width ? 1 : std::clamp(width / longest / 2 * 2, 2, 32);
}

/// The face that a triangle shows.
struct Face {
  Color color = 0;
  /// The axis along which it faces.
  int axis = 2;
  /// How open each corner is, from 0 to 3.
  std::array<int, 4> openness{};
  /// The sun's rays leave the face's two halves along different runs of voxels.
  std::array<bool, 2> sunlit{};
};

class Viewer {
 public:
  Viewer(Size map, Size block, const PieceAt& piece_at, int width)
      : space_(map, block, piece_at),
        to_eye_(space_, DiagonalTops::Towards::eye),
        to_sun_(space_, DiagonalTops::Towards::sun),
        scale_(pixels_a_voxel(map, block, width)),
        unit_(4 * scale_),
        origin_{map.height * block.height * scale_, map.depth * block.depth * scale_},
        line_(view_canvas(map, block, width).width),
        strips_(line_.size() / scale_, {Voxel{0, 0, -1}, Face()}) {}

  std::span<const Color> operator()(int y) {
    // The ray passes through (p, q, 0), in units of 1 / `unit_` voxels.
    const std::int64_t down = 4 * std::int64_t{y - origin_.y} + 2;
    const std::int64_t across = 1 - 2 * std::int64_t{origin_.x};
    auto [p, p_part] = split(down + across);
    auto [q, q_part] = split(down - across);
    to_eye_.cover(space_, p + q - 1, p + q + 3);
    to_sun_.cover(space_, p + q - 2, p + q + 2 * space_.size[2] + 4);
    Color* pixel = line_.data();
    for (auto& [held, face] : strips_) {
      for (int x = 0; x < scale_; ++x) {
        const Voxel triangle{p, q, p_part < q_part ? 0 : 1};
        if (held[0] != p || held[1] != q || held[2] != triangle[2]) face = cast(held = triangle);
        *pixel++ = face.color == 0 ? 0 : color_at(face, p_part, q_part);
        advance(p, p_part, 2);
        advance(q, q_part, -2);
      }
    }
    return line_;
  }

 private:
  std::pair<int, int> split(std::int64_t length) const {
    const std::int64_t whole = (length < 0 ? length - unit_ + 1 : length) / unit_;
    return {whole, length - whole * unit_};
  }

  void advance(int& whole, int& part, int step) const {
    part += step;
    const int carry = (part >= unit_) - (part < 0);
    whole += carry;
    part -= carry * unit_;
  }

  /// In each layer, the ray enters a voxel from above, then one along `first`, then one along the other axis.
  Face cast(const Voxel& triangle) const {
    const auto [p, q, first] = triangle;
    const int above = to_eye_.top({p + 1, q + 1, 0});
    const int second = to_eye_.top({p + first, q + 1 - first, 0});
    const int z = std::max({above, second, to_eye_.top({p, q, 0})});
    if (z < 0) return {};
    if (z == above) return face_of({p + z + 1, q + z + 1, z}, 2);
    if (z == second) return face_of({p + z + first, q + z + 1 - first, z}, first);
    return face_of({p + z, q + z, z}, 1 - first);
  }

  Face face_of(const Voxel& voxel, int axis) const {
    const Voxel before = moved(voxel, axis, 1);
    Face face{space_.color(voxel), axis, space_.openness(before, axis)};
    const auto [u, v] = axes_across(axis);
    if (axis != 0) face.sunlit = {sees_sun(before, u, v), sees_sun(before, v, u)};
    return face;
  }

  /// The ray to the sun steps along each axis in turn, starting with these two.
  bool sees_sun(const Voxel& start, int first, int second) const {
    const auto step = [](const Voxel& at, int axis) { return moved(at, axis, axis == 0 ? -1 : 1); };
    const auto is_open = [&](const Voxel& at) { return to_sun_.top(at) < at[2]; };
    return is_open(start) && is_open(step(start, first)) && is_open(step(step(start, first), second));
  }

  Color color_at(const Face& face, int p_part, int q_part) const {
    const int ahead = face.axis == 0 ? p_part : q_part;
    const int aside = p_part + q_part - 2 * ahead;
    const int u = face.axis == 2 ? p_part : aside + (aside < 0 ? unit_ : 0);
    const int v = face.axis == 2 ? q_part : unit_ - ahead;
    const bool sunlit = face.sunlit[u < unit_ - v ? 0 : 1];
    return shade(face.color, sky_light[face.axis], sun_light[sunlit ? face.axis : 0], face.openness, u, v,
                 unit_);
  }

  VoxelSpace space_;
  DiagonalTops to_eye_;
  DiagonalTops to_sun_;
  int scale_;
  int unit_;
  /// The pixel of the map's lowest north-west corner.
  Spot origin_;
  std::vector<Color> line_;
  /// For each upright strip of triangles, the last one cast.
  std::vector<std::pair<Voxel, Face>> strips_;
};

}  // namespace

Size view_canvas(Size map, Size block, int width) {
  const int scale = pixels_a_voxel(map, block, width);
  const int across = (map.width * block.width + map.height * block.height) * scale;
  return {across, (across + 1) / 2 + map.depth * block.depth * scale};
}

formats::Drawing draw_view(Size map, Size block, const PieceAt& piece_at, int width) {
  const Size canvas = view_canvas(map, block, width);
  return {canvas.width, canvas.height, Viewer(map, block, piece_at, width)};
}

}  // namespace warpweave::model
