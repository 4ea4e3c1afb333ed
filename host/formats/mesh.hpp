#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave::formats {

/// In glTF's axes: x to the east, y up and z to the south.
using Vector = std::array<float, 3>;
/// Linear red, green and blue, and alpha.
using LinearColor = std::array<float, 4>;

LinearColor to_linear(Color color);
Color from_linear(const LinearColor& color);

/// Triangles of one material. Each list of attributes is empty, or as long as `positions`.
struct Surface {
  std::vector<Vector> positions;
  std::vector<Vector> normals;
  /// (0, 0) is the texture's top left corner.
  std::vector<std::array<float, 2>> texture_places;
  std::vector<LinearColor> colors;
  std::vector<std::uint32_t> indices;

  LinearColor color{1, 1, 1, 1};
  std::shared_ptr<const Image> texture;
  /// Shows the texture's pixels as squares, and does not repeat it.
  bool crisp = false;
  bool double_sided = false;
  float metallic = 0;
  float roughness = 1;
};

using Mesh = std::vector<Surface>;

}  // namespace warpweave::formats
