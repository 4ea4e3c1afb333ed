#include <fmt/core.h>
#include <tiny_gltf.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"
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

template <std::size_t Count>
std::array<float, Count> floats_or(const std::vector<double>& numbers, std::array<float, Count> fallback) {
  if (numbers.size() == Count) std::copy(numbers.begin(), numbers.end(), fallback.begin());
  return fallback;
}

Affine affine_of(const tinygltf::Node& node) {
  Affine affine{};
  if (node.matrix.size() == 16) {
    for (int axis = 0; axis < 4; ++axis) std::copy_n(&node.matrix[4 * axis], 3, affine[axis].begin());
    return affine;
  }
  const auto [x, y, z, w] = floats_or<4>(node.rotation, {0, 0, 0, 1});
  affine = {{{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
             {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
             {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)},
             floats_or<3>(node.translation, {})}};
  const Vector scale = floats_or<3>(node.scale, {1, 1, 1});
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

class Document {
 public:
  explicit Document(const fs::path& file) : file_(file) {
    const std::string bytes = read_file(file);
    const std::string folder = file.has_parent_path() ? file.parent_path() : ".";
    tinygltf::TinyGLTF loader;
    std::string error;
    const bool loaded =
        bytes.starts_with("glTF")
            ? loader.LoadBinaryFromMemory(&model, &error, &complaints,
                                          reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
                                          folder)
            : loader.LoadASCIIFromString(&model, &error, &complaints, bytes.data(), bytes.size(), folder);
    if (!loaded) damaged(trim(error));
  }

  [[noreturn]] void damaged(std::string_view cause) const {
    reject(file_, fmt::format("the glTF is damaged: {:.300}", cause));
  }

  template <class Item>
  const Item& at(const std::vector<Item>& items, int index) const {
    if (index < 0 || index >= std::ssize(items)) damaged("it refers to a part that is missing");
    return items[index];
  }

  const tinygltf::Scene& scene() const { return at(model.scenes, std::max(0, model.defaultScene)); }

  void add_node(int index, const Affine& outer, int depth, Mesh& mesh) {
    if (depth > 256 || ++visits_ > 1 << 16) damaged("its scene has no end");
    const tinygltf::Node& node = at(model.nodes, index);
    Affine affine = affine_of(node);
    for (int axis = 0; axis < 4; ++axis) affine[axis] = transformed(outer, affine[axis], axis == 3 ? 1 : 0);
    for (const int child : node.children) add_node(child, affine, depth + 1, mesh);
    if (node.mesh < 0) return;
    for (const tinygltf::Primitive& primitive : at(model.meshes, node.mesh).primitives) {
      if (primitive.mode >= TINYGLTF_MODE_TRIANGLES)
        move_surface(affine, mesh.emplace_back(surface_of(primitive)));
    }
  }

  tinygltf::Model model;
  std::string complaints;

 private:
  double component(const unsigned char* bytes, const tinygltf::Accessor& accessor) const {
    const auto read = [&](auto number) -> double {
      std::memcpy(&number, bytes, sizeof(number));
      return accessor.normalized ? number / static_cast<double>(std::numeric_limits<decltype(number)>::max())
                                 : number;
    };
    switch (accessor.componentType) {
      case TINYGLTF_COMPONENT_TYPE_BYTE:
        return read(std::int8_t{});
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
        return read(std::uint8_t{});
      case TINYGLTF_COMPONENT_TYPE_SHORT:
        return read(std::int16_t{});
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
        return read(std::uint16_t{});
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
        return read(std::uint32_t{});
      case TINYGLTF_COMPONENT_TYPE_FLOAT:
        return read(float{});
      default:
        damaged("it has numbers of an unknown type");
    }
  }

  /// Parts that the accessor lacks are 1, as a colour's alpha should be.
  template <std::size_t Count>
  std::vector<std::array<float, Count>> items(int index) const {
    const tinygltf::Accessor& accessor = at(model.accessors, index);
    if (accessor.sparse.isSparse)
      reject(file_, "sparse accessors cannot be read; export the mesh without them");
    const tinygltf::BufferView& view = at(model.bufferViews, accessor.bufferView);
    const std::vector<unsigned char>& bytes = at(model.buffers, view.buffer).data;
    const int stride = accessor.ByteStride(view);
    const int part_bytes = tinygltf::GetComponentSizeInBytes(accessor.componentType);
    const int parts = std::min<int>(Count, tinygltf::GetNumComponentsInType(accessor.type));
    const std::size_t start = view.byteOffset + accessor.byteOffset;
    if (stride < 1 || parts < 1 || part_bytes < 1 || accessor.count < 1 ||
        std::max({view.byteOffset, accessor.byteOffset, accessor.count}) > bytes.size() ||
        start + (accessor.count - 1) * stride + parts * part_bytes > bytes.size()) {
      damaged("a list of vertices does not fit its buffer");
    }
    std::vector<std::array<float, Count>> list(accessor.count);
    for (std::size_t i = 0; i < list.size(); ++i) {
      list[i].fill(1);
      for (int part = 0; part < parts; ++part)
        list[i][part] = component(&bytes[start + i * stride + part * part_bytes], accessor);
    }
    return list;
  }

  std::vector<std::uint32_t> triangles(const tinygltf::Primitive& primitive, std::size_t vertices) const {
    // Up to here, a float holds every index exactly.
    constexpr std::size_t max_vertices = 1 << 24;
    if (vertices > max_vertices)
      reject(file_, fmt::format("a tile's mesh may have {} vertices at most", max_vertices));
    std::vector<std::uint32_t> order(primitive.indices < 0 ? vertices : 0);
    std::iota(order.begin(), order.end(), 0);
    if (primitive.indices >= 0) {
      for (const auto& [index] : items<1>(primitive.indices)) {
        order.push_back(index >= 0 && index < max_vertices ? static_cast<std::uint32_t>(index)
                                                           : max_vertices);
      }
    }
    if (primitive.mode == TINYGLTF_MODE_TRIANGLES) return order;
    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i + 2 < order.size(); ++i) {
      const bool is_fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
      const std::size_t swap = is_fan ? 0 : i % 2;
      indices.insert(indices.end(), {order[is_fan ? 0 : i], order[i + 1 + swap], order[i + 2 - swap]});
    }
    return indices;
  }

  void apply_texture(const tinygltf::Texture& texture, Surface& surface) {
    const tinygltf::Image& source = at(model.images, texture.source);
    if (source.image.empty() || source.component != 4) return;
    std::shared_ptr<const Image>& shared = textures_[texture.source];
    if (!shared) {
      Image image(source.width, source.height);
      const std::size_t step = source.bits / 8;
      for (std::size_t i = 0; i < 4 * image.items.size(); ++i) {
        image.items[i / 4] |= Color{source.image.at(i * step + step - 1)} << (i % 4 * 8);
      }
      shared = std::make_shared<const Image>(std::move(image));
    }
    surface.texture = shared;
  }

  Surface surface_of(const tinygltf::Primitive& primitive) {
    Surface surface;
    for (const auto& [name, accessor] : primitive.attributes) {
      if (name == "POSITION") surface.positions = items<3>(accessor);
      if (name == "NORMAL") surface.normals = items<3>(accessor);
      if (name == "TEXCOORD_0") surface.texture_places = items<2>(accessor);
      if (name == "COLOR_0") surface.colors = items<4>(accessor);
    }
    surface.indices = triangles(primitive, surface.positions.size());
    if (primitive.material < 0) return surface;
    const tinygltf::Material& material = at(model.materials, primitive.material);
    const tinygltf::PbrMetallicRoughness& pbr = material.pbrMetallicRoughness;
    surface.color = floats_or<4>(pbr.baseColorFactor, surface.color);
    surface.double_sided = material.doubleSided;
    surface.metallic = pbr.metallicRoughnessTexture.index < 0 ? pbr.metallicFactor : 0;
    surface.roughness = pbr.roughnessFactor;
    if (pbr.baseColorTexture.index >= 0)
      apply_texture(at(model.textures, pbr.baseColorTexture.index), surface);
    return surface;
  }

  const fs::path& file_;
  std::map<int, std::shared_ptr<const Image>> textures_;
  int visits_ = 0;
};

}  // namespace

bool is_gltf(const fs::path& file) {
  const std::string start = read_start(file, 64);
  return start.starts_with("glTF") || trim(start).starts_with('{') || start.starts_with("\xef\xbb\xbf{");
}

Mesh read_gltf_mesh(const fs::path& file, std::vector<fs::path>& files, std::vector<std::string>& warnings) {
  Document document(file);
  for (const std::string& extension : document.model.extensionsRequired) {
    if (extension == "KHR_mesh_quantization" || extension.starts_with("KHR_materials")) continue;
    reject(file, fmt::format("the extension {} cannot be read; export the mesh without it", extension));
  }
  if (!document.complaints.empty())
    warnings.push_back(fmt::format("{}: {:.300}", file.string(), trim(document.complaints)));
  const auto add_files = [&](const auto& parts) {
    for (const auto& part : parts) {
      if (!part.uri.empty() && !part.uri.starts_with("data:")) files.push_back(file.parent_path() / part.uri);
    }
  };
  add_files(document.model.buffers);
  add_files(document.model.images);
  Mesh mesh;
  for (const int node : document.scene().nodes) document.add_node(node, unmoved, 0, mesh);
  return mesh;
}

GltfScene read_gltf_scene(const fs::path& file) {
  const Document document(file);
  GltfScene scene;
  const tinygltf::Value& extras = document.scene().extras;
  const tinygltf::Value size = extras.Has("size") ? extras.Get("size") : tinygltf::Value();
  for (int axis = 0; axis < 3 && size.ArrayLen() == 3; ++axis) {
    scene.size[axis] =
        size.Get(axis).IsInt() ? std::clamp(size.Get(axis).GetNumberAsInt(), 0, Problem::max_side + 1) : 0;
  }
  if (std::count(scene.size.begin(), scene.size.end(), 0) > 0) {
    reject(file, "the scene does not state its size in cells, as those that warpweave writes do");
  }
  for (const tinygltf::Mesh& mesh : document.model.meshes) scene.meshes.push_back({mesh.name, {}});
  std::vector<GltfInstance> instances;
  for (const int index : document.scene().nodes) {
    const tinygltf::Node& node = document.at(document.model.nodes, index);
    if (node.mesh < 0) continue;
    document.at(scene.meshes, node.mesh);
    instances.push_back({node.mesh, floats_or<3>(node.translation, {}),
                         floats_or<4>(node.rotation, {0, 0, 0, 1}),
                         floats_or<3>(node.scale, {1, 1, 1})[0] < 0});
  }
  scene.for_each_instance = [instances = std::move(instances)](const auto& visit) {
    for (const GltfInstance& instance : instances) visit(instance);
  };
  return scene;
}

}  // namespace warpweave::formats
