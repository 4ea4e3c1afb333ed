#include <fmt/core.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "host/formats/input_file.hpp"
#include "host/formats/mesh.hpp"
#include "host/formats/mesh_limits.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/picture_bytes.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

class ObjReader {
 public:
  ObjReader(const fs::path& file, std::vector<fs::path>& files, std::vector<std::string>& warnings)
      : file_(file), files_(files), warnings_(warnings) {}

  Mesh read() {
    const std::string text = read_text(file_, warnings_);
    require_small_faces(text);
    tinyobj::ObjReaderConfig config;
    config.vertex_color = false;
    if (!parser_.ParseFromString(text, material_text(text), config)) {
      reject(file_, fmt::format("the mesh is damaged: {}", trim(parser_.Error())));
    }
    // The first surface takes the faces without a material.
    Mesh mesh(1 + parser_.GetMaterials().size());
    for (const tinyobj::shape_t& shape : parser_.GetShapes()) {
      const std::size_t corners = std::min(shape.mesh.indices.size(), 3 * shape.mesh.material_ids.size());
      for (std::size_t corner = 0; corner < corners; ++corner) {
        add_corner(shape.mesh.indices[corner], mesh.at(shape.mesh.material_ids[corner / 3] + 1));
      }
    }
    for (Surface& surface : mesh) {
      if (surface.normals.size() != surface.positions.size()) surface.normals.clear();
      if (surface.texture_places.size() != surface.positions.size()) surface.texture_places.clear();
    }
    apply_materials(mesh);
    return mesh;
  }

 private:
  /// Cutting a face into triangles takes the square of its corners.
  void require_small_faces(std::string_view text) const {
    constexpr int max_corners = 4096;
    const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
    for (const std::string_view whole_line : split(text, '\n')) {
      const std::string_view line = trim(whole_line);
      int corners = 0;
      for (std::size_t i = 1; line.starts_with('f') && i < line.size(); ++i)
        corners += is_blank(line[i - 1]) && !is_blank(line[i]);
      require_mesh_limit(file_, corners, max_corners, "corners of one face");
    }
  }

  /// Nothing, and a warning, if the file is missing: the mesh is still of use.
  std::optional<fs::path> linked_file(const std::string& name) {
    const fs::path linked = find_linked_file(file_.parent_path(), name);
    std::error_code ignored;
    if (fs::is_regular_file(linked, ignored)) return files_.emplace_back(linked);
    warnings_.push_back(
        fmt::format("{}: {} is missing, so the mesh lacks its colours", file_.string(), name));
    return std::nullopt;
  }

  std::string material_text(std::string_view text) {
    constexpr std::string_view statement = "mtllib ";
    std::string materials;
    std::set<fs::path> libraries;
    for (const std::string_view line : split(text, '\n')) {
      if (!trim(line).starts_with(statement)) continue;
      const std::optional<fs::path> library =
          linked_file(std::string(trim(trim(line).substr(statement.size()))));
      if (library && libraries.insert(fs::canonical(*library)).second)
        materials += read_text(*library, warnings_) + '\n';
    }
    return materials;
  }

  /// Decodes only the pictures that faces show, and each once.
  void apply_materials(Mesh& mesh) {
    std::map<fs::path, std::vector<Surface*>> users;
    Surface* surface = mesh.data();
    for (const tinyobj::material_t& material : parser_.GetMaterials()) {
      ++surface;
      const auto texture =
          material.diffuse_texname.empty() ? std::nullopt : linked_file(material.diffuse_texname);
      if (texture && !surface->indices.empty()) users[*texture].push_back(surface);
      if (!texture && !material.name.empty())
        surface->color = {material.diffuse[0], material.diffuse[1], material.diffuse[2], material.dissolve};
    }
    std::int64_t pixels = 0;
    for (const auto& [picture, surfaces] : users) {
      pixels += claimed_pixels(read_file(picture));
      require_mesh_limit(file_, pixels, max_texture_pixels, "pixels of textures");
    }
    for (const auto& [picture, surfaces] : users) {
      const auto texture = std::make_shared<const Image>(read_picture(picture, warnings_));
      for (Surface* const user : surfaces) user->texture = texture;
    }
  }

  template <std::size_t Count>
  std::array<float, Count> attribute(const std::vector<float>& numbers, int index) const {
    if (index < 0 || (index + std::size_t{1}) * Count > numbers.size())
      reject(file_, "a face names a vertex that is missing");
    std::array<float, Count> item{};
    std::copy_n(&numbers[index * Count], Count, item.begin());
    return item;
  }

  void add_corner(const tinyobj::index_t& corner, Surface& surface) const {
    const tinyobj::attrib_t& all = parser_.GetAttrib();
    surface.indices.push_back(surface.positions.size());
    surface.positions.push_back(attribute<3>(all.vertices, corner.vertex_index));
    if (corner.normal_index >= 0) surface.normals.push_back(attribute<3>(all.normals, corner.normal_index));
    if (corner.texcoord_index >= 0) {
      const auto [u, v] = attribute<2>(all.texcoords, corner.texcoord_index);
      surface.texture_places.push_back({u, 1 - v});
    }
    if (all.colors.size() == all.vertices.size()) {
      const auto [red, green, blue] = attribute<3>(all.colors, corner.vertex_index);
      surface.colors.push_back({red, green, blue, 1});
    }
  }

  const fs::path& file_;
  std::vector<fs::path>& files_;
  std::vector<std::string>& warnings_;
  tinyobj::ObjReader parser_;
};

}  // namespace

Mesh read_obj(const fs::path& file, std::vector<fs::path>& files, std::vector<std::string>& warnings) {
  return ObjReader(file, files, warnings).read();
}

}  // namespace warpweave::formats
