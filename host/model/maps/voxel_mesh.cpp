#include "host/model/maps/voxel_mesh.hpp"

#include <algorithm>

namespace warpweave::model {
using formats::Color;
using formats::Surface;
using formats::Vector;
namespace {

/// The corners go anticlockwise as seen from where `normal` points.
void add_quad(Surface& surface, const std::array<Vector, 4>& corners, const Vector& normal) {
  for (const std::uint32_t corner : {0, 1, 2, 0, 2, 3})
    surface.indices.push_back(surface.positions.size() + corner);
  surface.positions.insert(surface.positions.end(), corners.begin(), corners.end());
  surface.normals.insert(surface.normals.end(), 4, normal);
}

/// Covers each patch of one colour with rectangles, and clears it.
template <class Visit>
void take_rectangles(formats::Image& faces, Visit visit) {
  faces.for_each_place([&](int x, int y, int /*z*/) {
    const Color color = faces.at(x, y);
    if (color == 0) return;
    int width = 1;
    while (x + width < faces.width && faces.at(x + width, y) == color) ++width;
    int height = 0;
    for (; y + height < faces.height; ++height) {
      Color* const row = &faces.at(x, y + height);
      if (std::count(row, row + width, color) < width) break;
      std::fill_n(row, width, 0);
    }
    visit(Region{x, y, width, height}, color);
  });
}

/// Works in the mesh's axes, in which y is up.
class Mesher {
 public:
  Mesher(const Solids& solids, int value, const Vector& cell_size)
      : voxels_(solids.of(value)),
        sides_{solids.block().width, solids.block().depth, solids.block().height},
        cell_size_(cell_size) {}

  Surface surface() {
    for (int axis = 0; axis < 3; ++axis) {
      for (int slice = 0; slice < sides_[axis]; ++slice) {
        add_faces(axis, slice, -1);
        add_faces(axis, slice, 1);
      }
    }
    return std::move(surface_);
  }

 private:
  static std::array<int, 3> place(int axis, int along, int u, int v) {
    std::array<int, 3> at{};
    at[axis] = along;
    at[(axis + 1) % 3] = u;
    at[(axis + 2) % 3] = v;
    return at;
  }

  Color color(const std::array<int, 3>& at) const {
    for (int axis = 0; axis < 3; ++axis) {
      if (at[axis] < 0 || at[axis] >= sides_[axis]) return 0;
    }
    return voxels_[(at[1] * sides_[2] + at[2]) * sides_[0] + at[0]];
  }

  Vector point(const std::array<int, 3>& at) const {
    Vector position{};
    for (int axis = 0; axis < 3; ++axis)
      position[axis] =
          (2 * at[axis] - (axis == 1 ? 0 : sides_[axis])) * cell_size_[axis] / (2 * sides_[axis]);
    return position;
  }

  void add_faces(int axis, int slice, int facing) {
    formats::Image faces(sides_[(axis + 1) % 3], sides_[(axis + 2) % 3]);
    faces.for_each_place([&](int u, int v, int /*z*/) {
      if (color(place(axis, slice + facing, u, v)) == 0) faces.at(u, v) = color(place(axis, slice, u, v));
    });
    Vector normal{};
    normal[axis] = facing;
    take_rectangles(faces, [&](const Region& patch, Color paint) {
      const auto corner = [&](int u, int v) {
        return point(place(axis, slice + (facing > 0), patch.x + u, patch.y + v));
      };
      std::array<Vector, 4> corners = {corner(0, 0), corner(patch.width, 0),
                                       corner(patch.width, patch.height), corner(0, patch.height)};
      if (facing < 0) std::reverse(corners.begin(), corners.end());
      add_quad(surface_, corners, normal);
      surface_.colors.insert(surface_.colors.end(), 4, formats::to_linear(paint));
    });
  }

  std::span<const Color> voxels_;
  std::array<int, 3> sides_;
  Vector cell_size_;
  Surface surface_;
};

/// Some programs ignore the colours of vertices, so a surface of one colour has it in its material.
void move_color_to_material(Surface& surface) {
  if (std::count(surface.colors.begin(), surface.colors.end(), surface.colors.front()) <
      std::ssize(surface.colors))
    return;
  surface.color = surface.colors.front();
  surface.colors.clear();
}

}  // namespace

formats::Mesh voxel_mesh(const Solids& solids, int value, const Vector& cell_size) {
  if (solids.is_empty(value)) return {};
  Surface surface = Mesher(solids, value, cell_size).surface();
  move_color_to_material(surface);
  return {std::move(surface)};
}

formats::Mesh picture_mesh(const Art& art, int value, const Vector& cell_size) {
  const std::span<const Color> pixels = art.picture(value);
  if (std::all_of(pixels.begin(), pixels.end(), formats::is_clear)) return {};
  const float x = cell_size[0] / 2;
  const float z = cell_size[2] / 2;
  Surface surface;
  add_quad(surface, {{{-x, 0, -z}, {-x, 0, z}, {x, 0, z}, {x, 0, -z}}}, {0, 1, 0});
  if (std::count(pixels.begin(), pixels.end(), pixels.front()) == std::ssize(pixels)) {
    surface.color = formats::to_linear(pixels.front());
    return {std::move(surface)};
  }
  formats::Image texture(art.width(), art.height());
  std::copy(pixels.begin(), pixels.end(), texture.items.begin());
  surface.texture = std::make_shared<const formats::Image>(std::move(texture));
  surface.texture_places = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
  surface.crisp = true;
  return {std::move(surface)};
}

}  // namespace warpweave::model
