#include "viewer/sight/scene.hpp"

#include <map>

namespace warpweave::viewer {
namespace {

glm::vec3 vector_of(const formats::Vector& vector) { return {vector[0], vector[1], vector[2]}; }
glm::vec4 vector_of(const std::array<float, 4>& vector) {
  return {vector[0], vector[1], vector[2], vector[3]};
}

/// As scene.vert does it.
glm::vec3 placed(const Scene::Copy& copy, glm::vec3 point) {
  point *= glm::vec3(copy.scale, glm::vec2(std::abs(copy.scale)));
  const glm::vec3 axis(copy.rotation);
  return copy.origin + point + 2.0F * glm::cross(axis, glm::cross(axis, point) + copy.rotation.w * point);
}

/// Two for each pose, which together reach as far as all do. A map has many copies and few poses.
std::vector<Scene::Copy> outermost(std::span<const Scene::Copy> copies) {
  std::map<std::array<float, 5>, std::size_t> firsts;
  std::vector<Scene::Copy> ends;
  for (const Scene::Copy& copy : copies) {
    const glm::vec4& turn = copy.rotation;
    const auto [entry, is_new] =
        firsts.try_emplace({turn.x, turn.y, turn.z, turn.w, copy.scale}, ends.size());
    if (is_new) ends.insert(ends.end(), 2, copy);
    glm::vec3& least = ends[entry->second].origin;
    glm::vec3& most = ends[entry->second + 1].origin;
    least = glm::min(least, copy.origin);
    most = glm::max(most, copy.origin);
  }
  return ends;
}

}  // namespace

glm::vec4 linear_tint(Color color) { return vector_of(formats::to_linear(color)); }

Scene::Scene(const formats::GltfScene& source, const std::function<Color(const formats::Vector&)>& tint_at) {
  std::vector<std::vector<Copy>> by_mesh(source.meshes.size());
  std::int64_t triangles = 0;
  source.for_each_instance([&](const formats::GltfInstance& instance) {
    for (const formats::Surface& surface : source.meshes[instance.mesh].mesh)
      triangles += std::ssize(surface.indices) / 3;
    is_cut_short = triangles > max_triangles;
    if (is_cut_short) return;
    const Color tint = tint_at ? tint_at(instance.position) : 0;
    by_mesh[instance.mesh].push_back({vector_of(instance.position), instance.mirrored ? -1.0F : 1.0F,
                                      vector_of(instance.rotation),
                                      tint == 0 ? glm::vec4(0) : linear_tint(tint)});
  });
  for (std::size_t mesh = 0; mesh < by_mesh.size(); ++mesh) add(source.meshes[mesh].mesh, by_mesh[mesh]);
}

void Scene::include(glm::vec3 point) {
  least = is_empty ? point : glm::min(least, point);
  most = is_empty ? point : glm::max(most, point);
  is_empty = false;
}

void Scene::add(const formats::Mesh& mesh, std::span<const Copy> more) {
  if (more.empty()) return;
  Scene own;
  for (const formats::Surface& surface : mesh) {
    if (surface.indices.empty()) continue;
    parts.push_back({static_cast<int>(vertices.size()), static_cast<std::uint32_t>(indices.size()),
                     static_cast<std::uint32_t>(surface.indices.size()),
                     static_cast<std::uint32_t>(copies.size()), static_cast<std::uint32_t>(more.size()),
                     surface.texture, surface.crisp, surface.double_sided});
    indices.insert(indices.end(), surface.indices.begin(), surface.indices.end());
    for (std::size_t i = 0; i < surface.positions.size(); ++i) {
      vertices.push_back({vector_of(surface.positions[i]),
                          surface.normals.empty() ? glm::vec3(0) : vector_of(surface.normals[i]),
                          surface.texture_places.empty()
                              ? glm::vec2(0)
                              : glm::vec2(surface.texture_places[i][0], surface.texture_places[i][1]),
                          vector_of(surface.color) *
                              (surface.colors.empty() ? glm::vec4(1) : vector_of(surface.colors[i]))});
      own.include(vertices.back().position);
    }
  }
  if (own.is_empty) return;
  copies.insert(copies.end(), more.begin(), more.end());
  for (const Copy& copy : outermost(more)) {
    for (int corner = 0; corner < 8; ++corner)
      include(
          placed(copy, glm::mix(own.least, own.most, glm::vec3(corner & 1, corner >> 1 & 1, corner >> 2))));
  }
}

}  // namespace warpweave::viewer
