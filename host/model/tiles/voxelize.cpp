#include <algorithm>
#include <cmath>

#include "host/model/tiles/tile_values.hpp"

namespace warpweave::model {
using formats::Color;
using formats::Surface;
using formats::Vector;
namespace {

/// A triangle's three vertices, and how much each counts.
struct Sample {
  const std::uint32_t* vertices;
  Vector shares;

  template <std::size_t Count>
  std::array<float, Count> of(const std::vector<std::array<float, Count>>& attribute) const {
    std::array<float, Count> mixed{};
    for (std::size_t part = 0; part < Count; ++part) {
      for (int corner = 0; corner < 3; ++corner)
        mixed[part] += attribute[vertices[corner]][part] * shares[corner];
    }
    return mixed;
  }
};

Color color_of(const Surface& surface, const Sample& sample) {
  formats::LinearColor color = surface.color;
  const auto multiply = [&](const formats::LinearColor& factor) {
    std::transform(color.begin(), color.end(), factor.begin(), color.begin(), std::multiplies());
  };
  if (!surface.colors.empty()) multiply(sample.of(surface.colors));
  if (surface.texture && !surface.texture_places.empty()) {
    const auto [u, v] = sample.of(surface.texture_places);
    const auto pixel = [](float place, int side) {
      return std::clamp(static_cast<int>((place - std::floor(place)) * side), 0, side - 1);
    };
    multiply(formats::to_linear(
        surface.texture->at(pixel(u, surface.texture->width), pixel(v, surface.texture->height))));
  }
  return formats::from_linear(color);
}

/// `points` are the surface's positions in voxels, with y up.
void stamp_triangle(const Surface& surface, const std::vector<Vector>& points, const std::uint32_t* vertices,
                    formats::Voxels& voxels) {
  Vector first{};
  Vector second{};
  float longest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    first[axis] = points[vertices[1]][axis] - points[vertices[0]][axis];
    second[axis] = points[vertices[2]][axis] - points[vertices[0]][axis];
    longest = std::max({longest, std::abs(first[axis]), std::abs(second[axis])});
  }
  const int steps = 1 + static_cast<int>(std::min(3 * longest, 1024.0F));
  const std::array<int, 3> sides{voxels.width, voxels.depth, voxels.height};
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; i + j < steps; ++j) {
      const float u = (i + 0.33F) / steps;
      const float v = (j + 0.33F) / steps;
      const Sample sample{vertices, {1 - u - v, u, v}};
      const Vector point = sample.of(points);
      std::array<int, 3> at{};
      bool is_near = true;
      for (int axis = 0; axis < 3 && is_near; ++axis) {
        // A face that lies between two voxels belongs to the one behind it.
        const float facing =
            first[(axis + 1) % 3] * second[(axis + 2) % 3] - first[(axis + 2) % 3] * second[(axis + 1) % 3];
        is_near = point[axis] > -0.5F && point[axis] < sides[axis] + 0.5F;
        if (is_near)
          at[axis] =
              std::clamp(static_cast<int>(point[axis] - std::copysign(0.01F, facing)), 0, sides[axis] - 1);
      }
      const Color color = is_near ? color_of(surface, sample) : 0;
      if (!formats::is_clear(color)) voxels.at(at[0], at[2], at[1]) = color;
    }
  }
}

}  // namespace

formats::Voxels voxelize(const formats::Mesh& mesh, const Vector& cell_size, Size block) {
  auto voxels = formats::Voxels::box(block.width, block.height, block.depth);
  for (const Surface& surface : mesh) {
    std::vector<Vector> points;
    points.reserve(surface.positions.size());
    for (const auto& [x, y, z] : surface.positions) {
      points.push_back({(x / cell_size[0] + 0.5F) * block.width, y / cell_size[1] * block.depth,
                        (z / cell_size[2] + 0.5F) * block.height});
    }
    for (std::size_t first = 0; first < surface.indices.size(); first += 3)
      stamp_triangle(surface, points, &surface.indices[first], voxels);
  }
  return voxels;
}

}  // namespace warpweave::model
