#pragma once

#include <memory>
#include <vector>

#include "host/formats/gltf.hpp"
#include "viewer/sight/geometry.hpp"

namespace warpweave::viewer {

/// Meshes and their copies, as the GPU takes them. y is up, and colours are linear.
struct Scene {
  /// More would stall a GPU, so the copies that come later are left out.
  static constexpr std::int64_t max_triangles = 100'000'000;

  struct Vertex {
    glm::vec3 position;
    /// 0 for that of the face.
    glm::vec3 normal;
    glm::vec2 texture_place;
    glm::vec4 color;
  };
  struct Copy {
    glm::vec3 origin{0};
    /// Negative for a mirror in x.
    float scale = 1;
    glm::vec4 rotation{0, 0, 0, 1};
    /// Its alpha is its strength.
    glm::vec4 tint{0};
  };
  struct Part {
    int first_vertex = 0;
    std::uint32_t first_index = 0;
    std::uint32_t indices = 0;
    std::uint32_t first_copy = 0;
    std::uint32_t copies = 0;
    std::shared_ptr<const formats::Image> texture;
    bool is_crisp = false;
    bool is_double_sided = false;
  };

  Scene() = default;
  /// `tint_at` gives the tint for the copies that stand at a place. It may be empty.
  explicit Scene(const formats::GltfScene& source,
                 const std::function<Color(const formats::Vector&)>& tint_at = {});

  void add(const formats::Mesh& mesh, std::span<const Copy> more);
  void include(glm::vec3 point);

  glm::vec3 middle() const { return is_empty ? glm::vec3(0) : (least + most) / 2.0F; }
  float radius() const { return is_empty ? 1 : std::max(glm::length(most - least) / 2, 1e-6F); }

  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;
  std::vector<Copy> copies;
  std::vector<Part> parts;

  /// The box around it.
  glm::vec3 least{0};
  glm::vec3 most{0};
  bool is_empty = true;
  bool is_cut_short = false;
  /// Whether each copy stands on the floor of a layer, and is sliced away whole.
  bool is_in_layers = false;
  float layer_height = 1;
};

/// A tint for a copy.
glm::vec4 linear_tint(Color color);

}  // namespace warpweave::viewer
