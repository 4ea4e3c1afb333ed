#pragma once

#include "host/formats/mesh.hpp"

/// A map as a glTF scene, in which each mesh is stored once and each cell is a node that shows one.
namespace warpweave::formats {

struct NamedMesh {
  std::string name;
  Mesh mesh;
};

/// The mesh is mirrored in x if `mirrored`, then turned, then moved.
struct GltfInstance {
  int mesh = 0;
  Vector position{};
  /// A unit quaternion, with its real part last.
  std::array<float, 4> rotation{0, 0, 0, 1};
  bool mirrored = false;
};

struct GltfScene {
  /// The map's width, height and depth in cells.
  std::array<int, 3> size{};
  std::vector<NamedMesh> meshes;
  /// Calls its argument with each instance. It may be called several times.
  std::function<void(const std::function<void(const GltfInstance&)>&)> for_each_instance;
};

bool is_gltf(const std::filesystem::path& file);

/// One file that holds everything. The nodes are streamed. Throws InputError if a binary file would pass 4
/// GiB.
void write_gltf(const GltfScene& scene, bool binary, const ByteSink& sink);

/// Gives what `write_gltf` took, but of each mesh only its name. Throws InputError.
GltfScene read_gltf_scene(const std::filesystem::path& file);

}  // namespace warpweave::formats
