#include "host/formats/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"

namespace warpweave::formats {
namespace {

/// The sRGB curve. Its power of 2.4 is a square times a fifth root, which Newton's method finds with the same
/// bits on every machine.
float linear_level(int level) {
  const double encoded = level / 255.0;
  if (encoded <= 0.04045) return static_cast<float>(encoded / 12.92);
  const double base = (encoded + 0.055) / 1.055;
  double root = 1;
  for (int step = 0; step < 16; ++step) root = (4 * root + base * base / (root * root * root * root)) / 5;
  return static_cast<float>(base * base * root);
}

const std::array<float, 256>& linear_levels() {
  static const std::array<float, 256> levels = [] {
    std::array<float, 256> table{};
    for (int level = 0; level < 256; ++level) table[level] = linear_level(level);
    return table;
  }();
  return levels;
}

bool is_sound(const Surface& surface) {
  const std::size_t count = surface.positions.size();
  const auto fits = [&](const auto& list) {
    const auto is_finite = [](const auto& item) {
      return std::all_of(item.begin(), item.end(), [](float number) { return std::isfinite(number); });
    };
    return (list.empty() || list.size() == count) && std::all_of(list.begin(), list.end(), is_finite);
  };
  return fits(surface.positions) && fits(surface.normals) && fits(surface.texture_places) &&
         fits(surface.colors) && surface.indices.size() % 3 == 0 &&
         *std::max_element(surface.indices.begin(), surface.indices.end()) < count;
}

/// glTF wants normals of length 1, and colours and factors from 0 to 1.
void bring_into_range(Surface& surface) {
  constexpr double slack = 1e-4;
  for (Vector& normal : surface.normals) {
    const auto square = [](double part) { return part * part; };
    const double length = std::sqrt(square(normal[0]) + square(normal[1]) + square(normal[2]));
    if (length == 0) {
      // Without normals, the faces are shaded flat.
      surface.normals.clear();
      break;
    }
    if (std::abs(length - 1) <= slack) continue;
    for (float& part : normal) part = static_cast<float>(part / length);
  }
  const auto clamp = [](float& share) { share = share > 0 ? std::min(share, 1.0F) : 0; };
  for (LinearColor& color : surface.colors) std::ranges::for_each(color, clamp);
  std::ranges::for_each(surface.color, clamp);
  clamp(surface.metallic);
  clamp(surface.roughness);
}

}  // namespace

LinearColor to_linear(Color color) {
  const std::array<float, 256>& levels = linear_levels();
  return {levels[channel(color, 0)], levels[channel(color, 1)], levels[channel(color, 2)],
          channel(color, 3) / 255.0F};
}

Color from_linear(const LinearColor& color) {
  const std::array<float, 256>& levels = linear_levels();
  Color encoded = static_cast<Color>(std::lround(std::clamp(color[3], 0.0F, 1.0F) * 255)) << 24;
  for (int index = 0; index < 3; ++index) {
    const auto* level = std::lower_bound(levels.begin() + 1, levels.end() - 1, color[index]);
    if (color[index] - level[-1] < *level - color[index]) --level;
    encoded |= (level - levels.begin()) << (8 * index);
  }
  return encoded;
}

Mesh read_mesh(const std::filesystem::path& file, std::vector<std::filesystem::path>& files,
               std::vector<std::string>& warnings) {
  files.push_back(file);
  Mesh mesh = is_gltf(file) ? read_gltf_mesh(file, files, warnings) : read_obj(file, files, warnings);
  std::erase_if(mesh, [](const Surface& surface) { return surface.indices.empty(); });
  if (mesh.empty()) reject(file, "this is no glTF or OBJ file with triangles");
  if (!std::all_of(mesh.begin(), mesh.end(), is_sound))
    reject(file, "the mesh is damaged: its vertices do not fit its triangles");
  std::ranges::for_each(mesh, bring_into_range);
  return mesh;
}

}  // namespace warpweave::formats
