#include "host/model/maps/view.hpp"

#include <algorithm>
#include <array>

// The corners of voxels fall on a lattice of triangles, and all of a triangle shows one face of one voxel. So
// a ray is cast for each triangle, along (-1, -1, -1), and only the shading is done for each pixel.
namespace warpweave::model {
using formats::Color;
namespace {

using Voxel = std::array<int, 3>;

Voxel moved(Voxel voxel, int axis, int steps) {
  voxel[axis] += steps;
  return voxel;
}

/// Half the width of a voxel, and the height of its upright edges, in pixels.
int pixels_a_voxel(Size map, Size block, int width) {
  const int across = map.width * block.width + map.height * block.height;
  const int longest = std::max(across, across / 2 + map.depth * block.depth);
  return longest > 4 * width ? 1 : std::clamp(width / longest / 2 * 2, 2, 32);
}

class VoxelSpace {
 public:
  VoxelSpace(Size map, Size block, const PieceAt& piece_at)
      : pieces_(decltype(pieces_)::box(map.width, map.height, map.depth)) {
    int layers = 0;
    pieces_.for_each_place([&](int x, int y, int z) {
      pieces_.at(x, y, z) = piece_at(x, y, z);
      if (pieces_.at(x, y, z)) layers = z + 1;
    });
    size = {map.width * block.width, map.height * block.height, layers * block.depth};
    const Voxel sides{block.width, block.height, block.depth};
    const std::array<std::int64_t, 3> cell_strides{1, map.width, std::int64_t{map.width} * map.height};
    const Voxel voxel_strides{1, block.width, block.width * block.height};
    for (int axis = 0; axis < 3; ++axis) {
      for (int place = 0; place < size[axis]; ++place) {
        offsets_[axis].emplace_back(place / sides[axis] * cell_strides[axis],
                                    place % sides[axis] * voxel_strides[axis]);
      }
    }
  }

  /// 0 for empty space, and outside the map.
  Color color(unsigned x, unsigned y, unsigned z) const {
    if (x >= offsets_[0].size() || y >= offsets_[1].size() || z >= offsets_[2].size()) return 0;
    const Color* const piece =
        pieces_.items[offsets_[0][x].first + offsets_[1][y].first + offsets_[2][z].first];
    return piece ? piece[offsets_[0][x].second + offsets_[1][y].second + offsets_[2][z].second] : 0;
  }
  Color color(const Voxel& at) const { return color(at[0], at[1], at[2]); }

  /// Without the empty layers at the top.
  Voxel size{};

 private:
  formats::Raster<const Color*> pieces_;
  /// For each place along each axis, what it adds to the index of the cell, and to that of the voxel in it.
  std::array<std::vector<std::pair<std::int64_t, int>>, 3> offsets_;
};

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
        scale_(pixels_a_voxel(map, block, width)),
        unit_(4 * scale_),
        origin_{map.height * block.height * scale_, map.depth * block.depth * scale_},
        line_(view_canvas(map, block, width).width),
        strips_(line_.size() / scale_) {}

  std::span<const Color> operator()(int y) {
    for (int x = 0; x < std::ssize(line_); ++x) {
      // The ray passes through (p, q, 0), in units of 1 / `unit_` voxels.
      const std::int64_t down = 4 * std::int64_t{y - origin_.y} + 2;
      const std::int64_t across = 2 * std::int64_t{x - origin_.x} + 1;
      const auto [p, p_part] = split(down + across);
      const auto [q, q_part] = split(down - across);
      const Voxel triangle{p, q, p_part < q_part ? 0 : 1};
      auto& [held, face] = strips_[x / scale_];
      if (held != triangle) face = cast(*(held = triangle));
      line_[x] = face.color == 0 ? 0 : shade(face, p_part, q_part);
    }
    return line_;
  }

 private:
  std::pair<int, int> split(std::int64_t length) const {
    const std::int64_t whole = (length < 0 ? length - unit_ + 1 : length) / unit_;
    return {whole, length - whole * unit_};
  }

  /// In each layer, the ray enters a voxel from above, then one along `first`, then one along the other axis.
  Face cast(const Voxel& triangle) const {
    const auto [p, q, first] = triangle;
    const int highest = std::min({space_.size[2], space_.size[0] - p, space_.size[1] - q}) - 1;
    for (int z = highest; z >= std::max({0, -p - 1, -q - 1}); --z) {
      const int x = p + z;
      const int y = q + z;
      if (space_.color(x + 1, y + 1, z) != 0) return face_of({x + 1, y + 1, z}, 2);
      if (space_.color(x + first, y + 1 - first, z) != 0)
        return face_of({x + first, y + 1 - first, z}, first);
      if (space_.color(x, y, z) != 0) return face_of({x, y, z}, 1 - first);
    }
    return {};
  }

  static std::array<int, 2> axes_across(int axis) { return {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2}; }

  Face face_of(const Voxel& voxel, int axis) const {
    Face face{space_.color(voxel), axis};
    const Voxel before = moved(voxel, axis, 1);
    const auto [u, v] = axes_across(axis);
    for (int corner = 0; corner < 4; ++corner) {
      const int u_step = corner % 2 * 2 - 1;
      const int v_step = corner / 2 * 2 - 1;
      const int walls =
          (space_.color(moved(before, u, u_step)) != 0) + (space_.color(moved(before, v, v_step)) != 0);
      face.openness[corner] =
          walls == 2 ? 0 : 3 - walls - (space_.color(moved(moved(before, u, u_step), v, v_step)) != 0);
    }
    if (axis != 0) face.sunlit = {sees_sun(before, {u, v, axis}), sees_sun(before, {v, u, axis})};
    return face;
  }

  /// The ray to the sun steps along each axis in turn, in `order`.
  bool sees_sun(const Voxel& start, const Voxel& order) const {
    const auto step = [](const Voxel& at, int axis) { return moved(at, axis, axis == 0 ? -1 : 1); };
    const Voxel second = step(start, order[0]);
    const int rounds = std::min({start[0] + 1, space_.size[1] - start[1], space_.size[2] - start[2]});
    for (const auto& [x, y, z] : {start, second, step(second, order[1])}) {
      for (int round = 0; round < rounds; ++round) {
        if (space_.color(x - round, y + round, z + round) != 0) return false;
      }
    }
    return true;
  }

  Color shade(const Face& face, int p_part, int q_part) const {
    // In 256ths of red, green and blue, by the face's axis. Shade is cool, and sunlight is warm.
    constexpr int sky[3][3] = {{150, 156, 178}, {160, 166, 186}, {180, 187, 206}};
    constexpr int sun[3][3] = {{0, 0, 0}, {66, 54, 26}, {82, 72, 44}};
    const int ahead = face.axis == 0 ? p_part : q_part;
    const int u = face.axis == 2 ? p_part : (p_part + q_part - 2 * ahead + unit_) % unit_;
    const int v = face.axis == 2 ? q_part : unit_ - ahead;
    const std::array<int, 4>& open = face.openness;
    const int openness =
        (open[0] * (unit_ - u) + open[1] * u) * (unit_ - v) + (open[2] * (unit_ - u) + open[3] * u) * v;
    const int exposure = 172 + 28 * openness / (unit_ * unit_);
    const bool sunlit = face.sunlit[u < unit_ - v ? 0 : 1];
    Color color = formats::opaque_black;
    for (int index = 0; index < 3; ++index) {
      const int light = sky[face.axis][index] + (sunlit ? sun[face.axis][index] : 0);
      color |= std::min(0xff, formats::channel(face.color, index) * light * exposure >> 16) << (8 * index);
    }
    return color;
  }

  VoxelSpace space_;
  int scale_;
  int unit_;
  /// The pixel of the map's lowest north-west corner.
  Spot origin_;
  std::vector<Color> line_;
  /// For each upright strip of triangles, the last one cast.
  std::vector<std::pair<std::optional<Voxel>, Face>> strips_;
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
