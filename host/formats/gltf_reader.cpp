#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "host/formats/gltf.hpp"
#include "host/formats/gltf_materials.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/mesh_limits.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

/// The images of the three axes, then of the origin.
using Affine = std::array<Vector, 4>;
constexpr Affine unmoved = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}}};

Vector transformed(const Affine& affine, const Vector& vector, float origin_share) {
  Vector result{};
  for (int i = 0; i < 3; ++i) {
    result[i] = affine[0][i] * vector[0] + affine[1][i] * vector[1] + affine[2][i] * vector[2] +
                affine[3][i] * origin_share;
  }
  return result;
}

Vector cross(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

float dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Affine affine_of(const GltfValue& node) {
  Affine affine{};
  if (node["matrix"]) {
    const std::array<float, 16> matrix = node["matrix"].numbers_or<16>({});
    for (int axis = 0; axis < 4; ++axis) std::copy_n(&matrix[4 * axis], 3, affine[axis].begin());
    return affine;
  }
  const auto [x, y, z, w] = node["rotation"].numbers_or<4>({0, 0, 0, 1});
  affine = {{{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
             {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
             {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)},
             node["translation"].numbers_or<3>({})}};
  const Vector scale = node["scale"].numbers_or<3>({1, 1, 1});
  for (int axis = 0; axis < 3; ++axis) {
    for (float& part : affine[axis]) part *= scale[axis];
  }
  return affine;
}

void move_surface(const Affine& affine, Surface& surface) {
  const Affine cofactors = {cross(affine[1], affine[2]), cross(affine[2], affine[0]),
                            cross(affine[0], affine[1])};
  const bool mirrors = dot(cofactors[0], affine[0]) < 0;
  for (Vector& position : surface.positions) position = transformed(affine, position, 1);
  for (Vector& normal : surface.normals) {
    normal = transformed(cofactors, normal, 0);
    const float length = std::max(std::sqrt(dot(normal, normal)), 1e-30F);
    for (float& part : normal) part /= mirrors ? -length : length;
  }
  if (mirrors) std::reverse(surface.indices.begin(), surface.indices.end());
}

/// Puts the meshes of a scene's nodes together. All is counted before any of it is read, since each node that
/// shows a mesh makes a copy.
class SceneFlattener {
 public:
  SceneFlattener(GltfDocument& document, TextureShelf& textures, std::vector<std::string>& warnings)
      : document_(document),
        warnings_(warnings),
        materials_(document, textures, warnings),
        nodes_(document.root()["nodes"]),
        is_placed_(nodes_.size()) {}

  Mesh read() {
    place_all();
    if (has_skin_)
      warnings_.push_back(document_.file().string() +
                          ": a skinned mesh is read in the pose that it is bound in");
    Mesh mesh;
    for (const Shown& shown : shown_) {
      for (std::size_t i = 0; i < shown.primitives.size(); ++i) {
        const GltfValue primitive = shown.primitives.item(i);
        if (has_triangles(primitive))
          move_surface(shown.affine, mesh.emplace_back(surface_of(primitive, shown.weights)));
      }
    }
    return mesh;
  }

 private:
  static constexpr int max_node_depth = 256;
  static constexpr std::int64_t max_primitives = 1 << 20;
  static constexpr std::int64_t max_vertices = 1 << 25;
  static constexpr std::int64_t max_triangles = 1 << 25;
  /// The modes of a primitive. Points and lines are lower.
  static constexpr int triangle_list = 4;
  static constexpr int triangle_fan = 6;

  struct Shown {
    GltfValue primitives;
    /// Of the morph targets.
    GltfValue weights;
    Affine affine;
  };

  static std::int64_t mode_of(const GltfValue& primitive) {
    return primitive["mode"].whole_or(triangle_list);
  }
  static bool has_triangles(const GltfValue& primitive) {
    return mode_of(primitive) >= triangle_list && mode_of(primitive) <= triangle_fan &&
           primitive["attributes"]["POSITION"];
  }

  std::int64_t count_of(const GltfValue& index) const {
    return document_.part("accessors", index)["count"].whole();
  }

  /// A file without scenes is a library, and all of it is shown.
  void place_all() {
    if (const GltfValue scene = document_.scene()) {
      for (std::size_t i = 0; i < scene["nodes"].size(); ++i)
        place(scene["nodes"].item(i).whole(), unmoved, 1);
      return;
    }
    std::set<std::size_t> children;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const GltfValue own = nodes_.item(node)["children"];
      for (std::size_t i = 0; i < own.size(); ++i) children.insert(own.item(i).whole());
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (!children.contains(node)) place(node, unmoved, 1);
    }
    const GltfValue meshes = document_.root()["meshes"];
    for (std::size_t i = 0; nodes_.size() == 0 && i < meshes.size(); ++i)
      show({meshes.item(i)["primitives"], meshes.item(i)["weights"], unmoved});
  }

  void place(std::size_t index, const Affine& outer, int depth) {
    const GltfValue node = nodes_.item(index);
    if (is_placed_[index])
      node.damaged(fmt::format("node {} has two parents, or is its own ancestor", index));
    is_placed_[index] = true;
    if (depth > max_node_depth)
      reject(document_.file(), fmt::format("its nodes are nested more than {} deep", max_node_depth));
    Affine affine = affine_of(node);
    for (int axis = 0; axis < 4; ++axis) affine[axis] = transformed(outer, affine[axis], axis == 3 ? 1 : 0);
    const GltfValue children = node["children"];
    for (std::size_t i = 0; i < children.size(); ++i) place(children.item(i).whole(), affine, depth + 1);
    if (!node["mesh"]) return;
    const GltfValue mesh = document_.part("meshes", node["mesh"]);
    // Only its joints move a skinned mesh.
    if (node["skin"]) has_skin_ = true;
    show({mesh["primitives"], (node["weights"] ? node : mesh)["weights"], node["skin"] ? unmoved : affine});
  }

  void show(const Shown& shown) {
    const fs::path& file = document_.file();
    primitives_ += std::ssize(shown.primitives);
    require_mesh_limit(file, primitives_, max_primitives, "primitives");
    for (std::size_t i = 0; i < shown.primitives.size(); ++i) {
      const GltfValue primitive = shown.primitives.item(i);
      if (!has_triangles(primitive)) continue;
      const std::int64_t vertices = count_of(primitive["attributes"]["POSITION"]);
      const std::int64_t corners = primitive["indices"] ? count_of(primitive["indices"]) : vertices;
      vertices_ += vertices;
      // A target that is in use is as much work as the vertices.
      for (std::size_t target = 0; target < shown.weights.size(); ++target)
        vertices_ += 1 + (shown.weights.item(target).number_or(0) == 0 ? 0 : vertices);
      triangles_ += mode_of(primitive) == triangle_list ? corners / 3 : corners;
      require_mesh_limit(file, vertices_, max_vertices, "vertices");
      require_mesh_limit(file, triangles_, max_triangles, "triangles");
      materials_.count_texture(primitive);
    }
    shown_.push_back(shown);
  }

  /// Empty if `index` is absent. Parts that the accessor lacks are 1, as a colour's alpha should be.
  template <std::size_t Count>
  std::vector<std::array<float, Count>> attribute(const GltfValue& index, std::int64_t vertices) {
    std::vector<std::array<float, Count>> list;
    if (!index) return list;
    if (count_of(index) != vertices) index.damaged("the attributes of a primitive differ in length");
    // Nothing is reserved until the accessor has proved to fit its buffer.
    const auto put = [&](std::size_t item, int part, double number) {
      if (list.empty()) list.reserve(vertices);
      if (item == list.size()) list.emplace_back().fill(1);
      list[item][part] = static_cast<float>(number);
    };
    document_.read_accessor(document_.part("accessors", index), Count, put);
    return list;
  }

  std::vector<std::uint32_t> triangles_of(const GltfValue& primitive, std::int64_t vertices) {
    std::vector<std::uint32_t> order(primitive["indices"] ? 0 : vertices);
    std::iota(order.begin(), order.end(), 0);
    const auto put = [&](std::size_t item, int /*part*/, double index) {
      const bool is_inside = index >= 0 && index < static_cast<double>(vertices);
      if (!is_inside) primitive.damaged("a triangle names a vertex that is missing");
      if (item == order.size()) order.emplace_back();
      order[item] = static_cast<std::uint32_t>(index);
    };
    if (primitive["indices"])
      document_.read_accessor(document_.part("accessors", primitive["indices"]), 1, put);
    if (mode_of(primitive) == triangle_list) return order;
    const bool is_fan = mode_of(primitive) == triangle_fan;
    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i + 2 < order.size(); ++i) {
      const std::size_t swap = is_fan ? 0 : i % 2;
      indices.insert(indices.end(), {order[is_fan ? 0 : i], order[i + 1 + swap], order[i + 2 - swap]});
    }
    return indices;
  }

  void morph(std::vector<Vector>& list, const GltfValue& index, float weight) {
    if (list.empty()) return;
    const std::vector<Vector> shifts = attribute<3>(index, std::ssize(list));
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      for (int axis = 0; axis < 3; ++axis) list[i][axis] += weight * shifts[i][axis];
    }
  }

  Surface surface_of(const GltfValue& primitive, const GltfValue& weights) {
    const GltfValue attributes = primitive["attributes"];
    const std::int64_t vertices = count_of(attributes["POSITION"]);
    Surface surface;
    surface.positions = attribute<3>(attributes["POSITION"], vertices);
    surface.normals = attribute<3>(attributes["NORMAL"], vertices);
    surface.texture_places = attribute<2>(attributes[materials_.texture_attribute(primitive)], vertices);
    surface.colors = attribute<4>(attributes["COLOR_0"], vertices);
    surface.indices = triangles_of(primitive, vertices);
    const GltfValue targets = primitive["targets"];
    for (std::size_t i = 0; i < std::min(weights.size(), targets.size()); ++i) {
      const float weight = weights.item(i).number_or(0);
      if (weight == 0) continue;
      morph(surface.positions, targets.item(i)["POSITION"], weight);
      morph(surface.normals, targets.item(i)["NORMAL"], weight);
    }
    materials_.apply(primitive, surface);
    return surface;
  }

  GltfDocument& document_;
  std::vector<std::string>& warnings_;
  GltfMaterials materials_;
  GltfValue nodes_;
  std::vector<bool> is_placed_;
  std::vector<Shown> shown_;
  bool has_skin_ = false;
  std::int64_t primitives_ = 0;
  std::int64_t vertices_ = 0;
  std::int64_t triangles_ = 0;
};

void require_known_extensions(const GltfDocument& document) {
  const GltfValue required = document.root()["extensionsRequired"];
  for (std::size_t i = 0; i < required.size(); ++i) {
    const std::string_view name = required.item(i).text();
    // Lights change no shape, and of a material only the base colour is read.
    if (name == "KHR_mesh_quantization" || name == "KHR_texture_transform" || name == "KHR_lights_punctual" ||
        name.starts_with("KHR_materials"))
      continue;
    reject(document.file(),
           fmt::format("the extension {:.80} cannot be read; export the mesh without it", name));
  }
}

}  // namespace

bool is_gltf(const fs::path& file) {
  const std::string start = read_start(file, 64);
  return start.starts_with("glTF") || trim(start).starts_with('{') || start.starts_with("\xef\xbb\xbf{");
}

Mesh read_gltf_mesh(const fs::path& file, TextureShelf& textures, std::vector<fs::path>& files,
                    std::vector<std::string>& warnings) {
  GltfDocument document(file);
  require_known_extensions(document);
  for (const GltfValue& list : {document.root()["buffers"], document.root()["images"]}) {
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (const std::optional<fs::path> linked = document.file_of(list.item(i))) files.push_back(*linked);
    }
  }
  return SceneFlattener(document, textures, warnings).read();
}

GltfScene read_gltf_scene(const fs::path& file) {
  const GltfDocument document(file);
  GltfScene scene;
  const GltfValue size = document.scene()["extras"]["size"];
  for (int axis = 0; axis < 3 && size.size() == 3; ++axis)
    scene.size[axis] =
        static_cast<int>(std::min<std::int64_t>(size.item(axis).whole(), Problem::max_side + 1));
  if (std::count(scene.size.begin(), scene.size.end(), 0) > 0) {
    reject(file, "the scene does not state its size in cells, as those that warpweave writes do");
  }
  const GltfValue meshes = document.root()["meshes"];
  for (std::size_t i = 0; i < meshes.size(); ++i)
    scene.meshes.push_back({std::string(meshes.item(i)["name"].text()), {}});
  std::vector<GltfInstance> instances;
  const GltfValue roots = document.scene()["nodes"];
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const GltfValue node = document.part("nodes", roots.item(i));
    if (!node["mesh"]) continue;
    if (node["mesh"].whole() >= std::ssize(scene.meshes)) node.damaged("a node shows a mesh that is missing");
    instances.push_back({static_cast<int>(node["mesh"].whole()), node["translation"].numbers_or<3>({}),
                         node["rotation"].numbers_or<4>({0, 0, 0, 1}),
                         node["scale"].numbers_or<3>({1, 1, 1})[0] < 0});
  }
  scene.for_each_instance = [instances = std::move(instances)](const auto& visit) {
    for (const GltfInstance& instance : instances) visit(instance);
  };
  return scene;
}

}  // namespace warpweave::formats
