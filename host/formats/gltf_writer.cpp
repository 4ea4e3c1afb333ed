#include <fmt/core.h>
#include <tiny_gltf.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <map>
#include <sstream>
#include <tuple>

#include "host/formats/bytes.hpp"
#include "host/formats/gltf.hpp"
#include "host/formats/json.hpp"
#include "host/formats/png.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace {

template <class Item>
int append_item(std::vector<Item>& items, Item item) {
  items.push_back(std::move(item));
  return static_cast<int>(items.size()) - 1;
}

/// A surface needs the last of these that any of its colours needs.
enum class AlphaMode { opaque, mask, blend };

AlphaMode alpha_mode_for(float alpha) {
  if (alpha >= 1) return AlphaMode::opaque;
  return alpha > 0 ? AlphaMode::blend : AlphaMode::mask;
}

/// All of a glTF file but its nodes and its scene.
class Library {
 public:
  explicit Library(const std::vector<NamedMesh>& meshes) {
    model_.asset.generator = "warpweave";
    for (const auto& [name, surfaces] : meshes) {
      tinygltf::Mesh mesh;
      mesh.name = name;
      for (const Surface& surface : surfaces) mesh.primitives.push_back(primitive_of(surface));
      model_.meshes.push_back(std::move(mesh));
    }
  }

  std::string serialized(bool binary) {
    std::ostringstream stream;
    tinygltf::TinyGLTF().WriteGltfSceneToStream(&model_, stream, false, binary);
    return stream.str();
  }

 private:
  struct StoredImage {
    int index = 0;
    AlphaMode alpha_mode = AlphaMode::opaque;
  };

  int add_view(std::string_view bytes, int target) {
    model_.buffers.resize(1);
    std::vector<unsigned char>& data = model_.buffers[0].data;
    tinygltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = bytes.size();
    view.target = target;
    data.insert(data.end(), bytes.begin(), bytes.end());
    data.resize((data.size() + 3) / 4 * 4);
    return append_item(model_.bufferViews, view);
  }

  template <class Item>
  int add_accessor(const std::vector<Item>& items, int type) {
    const bool are_indices = type == TINYGLTF_TYPE_SCALAR;
    tinygltf::Accessor accessor;
    accessor.bufferView = add_view(
        bytes_of(items), are_indices ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER);
    accessor.componentType =
        are_indices ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.type = type;
    accessor.count = items.size();
    return append_item(model_.accessors, accessor);
  }

  int add_positions(const std::vector<Vector>& positions) {
    const int index = add_accessor(positions, TINYGLTF_TYPE_VEC3);
    for (int axis = 0; axis < 3; ++axis) {
      const auto [least, most] =
          std::minmax_element(positions.begin(), positions.end(),
                              [&](const Vector& a, const Vector& b) { return a[axis] < b[axis]; });
      model_.accessors[index].minValues.push_back((*least)[axis]);
      model_.accessors[index].maxValues.push_back((*most)[axis]);
    }
    return index;
  }

  StoredImage add_image(const Image& picture) {
    const auto [entry, is_new] = images_.try_emplace(&picture);
    StoredImage& stored = entry->second;
    if (!is_new) return stored;
    for (const Color pixel : picture.items)
      stored.alpha_mode = std::max(stored.alpha_mode, alpha_mode_for(channel(pixel, 3) / 255.0F));
    std::string png;
    write_png(picture, [&](std::string_view bytes) { png += bytes; });
    const auto [same, is_first] = images_by_png_.try_emplace(png, model_.images.size());
    stored.index = same->second;
    if (!is_first) return stored;
    tinygltf::Image& image = model_.images.emplace_back();
    image.mimeType = "image/png";
    image.bufferView = add_view(png, 0);
    return stored;
  }

  int add_texture(int image, bool is_crisp) {
    const auto [entry, is_new] = textures_.try_emplace({image, is_crisp}, model_.textures.size());
    if (!is_new) return entry->second;
    tinygltf::Texture texture;
    texture.source = image;
    if (is_crisp) {
      tinygltf::Sampler sampler;
      sampler.magFilter = sampler.minFilter = TINYGLTF_TEXTURE_FILTER_NEAREST;
      sampler.wrapS = sampler.wrapT = TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
      model_.samplers = {sampler};
      texture.sampler = 0;
    }
    return append_item(model_.textures, texture);
  }

  int add_material(const Surface& surface) {
    int texture = -1;
    AlphaMode alpha_mode = alpha_mode_for(surface.color[3]);
    for (const LinearColor& color : surface.colors)
      alpha_mode = std::max(alpha_mode, alpha_mode_for(color[3]));
    if (surface.texture && !surface.texture_places.empty()) {
      const StoredImage image = add_image(*surface.texture);
      texture = add_texture(image.index, surface.crisp);
      alpha_mode = std::max(alpha_mode, image.alpha_mode);
    }
    const auto [entry, is_new] = materials_.try_emplace(
        {surface.color, surface.metallic, surface.roughness, surface.double_sided, texture, alpha_mode},
        model_.materials.size());
    if (!is_new) return entry->second;
    tinygltf::Material material;
    material.emissiveFactor = {0, 0, 0};
    material.doubleSided = surface.double_sided;
    material.alphaMode = std::array{"OPAQUE", "MASK", "BLEND"}[static_cast<int>(alpha_mode)];
    tinygltf::PbrMetallicRoughness& pbr = material.pbrMetallicRoughness;
    pbr.baseColorFactor.assign(surface.color.begin(), surface.color.end());
    pbr.baseColorTexture.index = texture;
    pbr.metallicFactor = surface.metallic;
    pbr.roughnessFactor = surface.roughness;
    return append_item(model_.materials, std::move(material));
  }

  tinygltf::Primitive primitive_of(const Surface& surface) {
    tinygltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.indices = add_accessor(surface.indices, TINYGLTF_TYPE_SCALAR);
    primitive.attributes["POSITION"] = add_positions(surface.positions);
    const auto add = [&](const char* name, const auto& items, int type) {
      if (!items.empty()) primitive.attributes[name] = add_accessor(items, type);
    };
    add("NORMAL", surface.normals, TINYGLTF_TYPE_VEC3);
    add("TEXCOORD_0", surface.texture_places, TINYGLTF_TYPE_VEC2);
    add("COLOR_0", surface.colors, TINYGLTF_TYPE_VEC4);
    primitive.material = add_material(surface);
    return primitive;
  }

  tinygltf::Model model_;
  std::map<const Image*, StoredImage> images_;
  std::map<std::string, int> images_by_png_;
  /// By the image, and whether it is crisp.
  std::map<std::pair<int, bool>, int> textures_;
  std::map<std::tuple<LinearColor, float, float, bool, int, AlphaMode>, int> materials_;
};

/// Writes the members that the library lacks, and closes the document.
void write_nodes(const GltfScene& scene, const ByteSink& sink) {
  std::vector<std::string> names;
  names.reserve(scene.meshes.size());
  for (const NamedMesh& mesh : scene.meshes) names.push_back(json_text(mesh.name));
  // The first node is empty, since a scene must have one.
  sink(R"(,"nodes":[{"name":"origin"})");
  std::int64_t nodes = 1;
  scene.for_each_instance([&](const GltfInstance& instance) {
    const auto [x, y, z] = instance.position;
    const std::array<float, 4>& turn = instance.rotation;
    sink(fmt::format(
        ",\n{{\"name\":{},\"mesh\":{},\"translation\":[{},{},{}]{}{}}}", names[instance.mesh], instance.mesh,
        x, y, z,
        turn[3] == 1 ? "" : fmt::format(",\"rotation\":[{},{},{},{}]", turn[0], turn[1], turn[2], turn[3]),
        instance.mirrored ? ",\"scale\":[-1,1,1]" : ""));
    ++nodes;
  });
  sink(fmt::format(R"(],"scene":0,"scenes":[{{"extras":{{"size":[{},{},{}]}},"nodes":[0)", scene.size[0],
                   scene.size[1], scene.size[2]));
  for (std::int64_t node = 1; node < nodes; ++node) sink(fmt::format(",{}", node));
  sink("]}]}\n");
}

}  // namespace

// The library's own nodes take about a kilobyte each, so it writes only the meshes, and nodes are text.
void write_gltf(const GltfScene& scene, bool binary, const ByteSink& sink) {
  const std::string library = Library(scene.meshes).serialized(binary);
  if (!binary) {
    sink(std::string_view(library).substr(0, library.rfind('}')));
    write_nodes(scene, sink);
    return;
  }
  // The magic number, the version, the file's length, and the length and the type of the JSON chunk.
  std::array<std::uint32_t, 5> header{};
  std::memcpy(header.data(), library.data(), sizeof(header));
  std::string_view json = std::string_view(library).substr(sizeof(header), header[3]);
  const std::string_view buffer = std::string_view(library).substr(sizeof(header) + json.size());
  json = json.substr(0, json.rfind('}'));
  std::uint64_t length = json.size();
  write_nodes(scene, [&](std::string_view text) { length += text.size(); });
  const std::string padding(-length % 4, ' ');
  length += padding.size();
  if (sizeof(header) + length + buffer.size() > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the map has more cells than the 4 GiB of a .glb file hold; use .gltf or .npy");
  }
  header[2] = sizeof(header) + length + buffer.size();
  header[3] = length;
  sink(bytes_of(header));
  sink(json);
  write_nodes(scene, sink);
  sink(padding);
  sink(buffer);
}

}  // namespace warpweave::formats
