#include "host/model/bent/bent_mesh.hpp"

#include <map>

#include "host/grid/geometry.hpp"

namespace warpweave::grid {
using formats::Surface;
using formats::Vector;
namespace {

/// Makes four triangles of each.
void split_triangles(Surface& surface) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  const auto middle = [&](std::uint32_t a, std::uint32_t b) {
    const auto [entry, is_new] = middles.try_emplace(std::minmax(a, b), surface.positions.size());
    const auto extend = [&](auto& list) {
      if (list.empty()) return;
      auto mean = list[a];
      for (std::size_t i = 0; i < mean.size(); ++i) mean[i] = (mean[i] + list[b][i]) / 2;
      list.push_back(mean);
    };
    if (is_new) {
      extend(surface.positions);
      extend(surface.normals);
      extend(surface.texture_places);
      extend(surface.colors);
    }
    return entry->second;
  };
  std::vector<std::uint32_t> finer;
  for (std::size_t i = 0; i < surface.indices.size(); i += 3) {
    const std::uint32_t* const corner = &surface.indices[i];
    const std::uint32_t ab = middle(corner[0], corner[1]);
    const std::uint32_t bc = middle(corner[1], corner[2]);
    const std::uint32_t ca = middle(corner[2], corner[0]);
    finer.insert(finer.end(), {corner[0], ab, ca, ab, corner[1], bc, ca, bc, corner[2], ab, bc, ca});
  }
  surface.indices = std::move(finer);
}

/// A vector's x and z, turned anticlockwise as seen from above, and then mirrored.
Point posed(const Vector& vector, model::Pose pose) {
  Point flat{vector[0], vector[2]};
  for (int turn = 0; turn < pose.turns; ++turn) flat = {flat.y, -flat.x};
  return {pose.mirrored ? -flat.x : flat.x, flat.y};
}

/// By the inverse transpose of the bend, which takes the x and z axes to `across` and `down`.
Vector bent_normal(Point flat, double up, Point across, Point down) {
  const double area = cross(across, down);
  const Point turned = Point{down.y, -down.x} * flat.x + Point{-across.y, across.x} * flat.y;
  const double size = std::copysign(std::sqrt(squared(turned) + up * area * up * area), area);
  if (size == 0) return {0, 1, 0};
  return {static_cast<float>(turned.x / size), static_cast<float>(up * area / size),
          static_cast<float>(turned.y / size)};
}

}  // namespace

formats::Mesh ready_to_bend(formats::Mesh mesh) {
  constexpr std::size_t few_triangles = 24;
  for (Surface& surface : mesh) {
    for (int round = 0; round < 2 && surface.texture && surface.indices.size() <= 3 * few_triangles; ++round)
      split_triangles(surface);
  }
  return mesh;
}

void add_bent(const Bend& bend, const Vector& cell_size, const std::array<int, 3>& cell, model::Pose pose,
              const formats::Mesh& mesh, formats::Mesh& joined) {
  if (joined.empty()) {
    joined = mesh;
    for (Surface& surface : joined) {
      surface.positions.clear();
      surface.normals.clear();
      surface.texture_places.clear();
      surface.colors.clear();
      surface.indices.clear();
    }
  }
  Quad quad = quad_of(bend.grid, cell[0], cell[1]);
  for (Point& corner : quad.corners) corner = {corner.x * cell_size[0], corner.y * cell_size[2]};
  const bool reversed = pose.mirrored != (quad.area() < 0);
  for (std::size_t part = 0; part < mesh.size(); ++part) {
    const Surface& from = mesh[part];
    Surface& to = joined[part];
    const auto first = static_cast<std::uint32_t>(to.positions.size());
    for (std::size_t i = 0; i < from.indices.size(); i += 3) {
      for (const int corner : {0, reversed ? 2 : 1, reversed ? 1 : 2})
        to.indices.push_back(first + from.indices[i + corner]);
    }
    for (std::size_t i = 0; i < from.positions.size(); ++i) {
      const Point flat = posed(from.positions[i], pose);
      const Point unit{flat.x / cell_size[0] + 0.5, flat.y / cell_size[2] + 0.5};
      const Point place = quad.at(unit);
      to.positions.push_back({static_cast<float>(place.x), from.positions[i][1] + cell[2] * cell_size[1],
                              static_cast<float>(place.y)});
      if (from.normals.empty()) continue;
      to.normals.push_back(bent_normal(posed(from.normals[i], pose), from.normals[i][1],
                                       quad.across(unit) * (1.0 / cell_size[0]),
                                       quad.down(unit) * (1.0 / cell_size[2])));
    }
    to.texture_places.insert(to.texture_places.end(), from.texture_places.begin(), from.texture_places.end());
    to.colors.insert(to.colors.end(), from.colors.begin(), from.colors.end());
  }
}

}  // namespace warpweave::grid
