#include "host/formats/mesh_reader.hpp"

#include <algorithm>
#include <cmath>

#include "host/formats/extension.hpp"
#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"

namespace warpweave::formats {
namespace {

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

Mesh read_mesh(const std::filesystem::path& file, TextureShelf& textures,
               std::vector<std::filesystem::path>& files, std::vector<std::string>& warnings) {
  files.push_back(file);
  const bool is_obj = !is_gltf(file);
  if (is_obj && extension_of(file) != ".obj" && read_start(file, 256).find('\0') != std::string::npos)
    reject(file, "this kind of mesh cannot be read; export it as .glb, .gltf or .obj");
  Mesh mesh = (is_obj ? read_obj : read_gltf_mesh)(file, textures, files, warnings);
  std::erase_if(mesh, [](const Surface& surface) { return surface.indices.empty(); });
  if (mesh.empty()) reject(file, "this is no glTF or OBJ file with triangles");
  if (!std::all_of(mesh.begin(), mesh.end(), is_sound))
    reject(file, "the mesh is damaged: its vertices do not fit its triangles");
  std::ranges::for_each(mesh, bring_into_range);
  return mesh;
}

}  // namespace warpweave::formats
