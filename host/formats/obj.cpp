#include <fmt/core.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/mesh_limits.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

/// Scanners and some editors write vertex colours from 0 to 255.
bool are_bytes(const std::vector<float>& levels) {
  return std::ranges::all_of(levels, [](float level) { return level == std::floor(level); }) &&
         std::ranges::any_of(levels, [](float level) { return level > 1; });
}

class ObjReader {
 public:
  ObjReader(const fs::path& file, TextureShelf& textures, std::vector<fs::path>& files,
            std::vector<std::string>& warnings)
      : file_(file), textures_(textures), files_(files), warnings_(warnings) {}

  Mesh read() {
    const std::string text = read_text(file_, warnings_);
    require_small_faces(text);
    tinyobj::ObjReaderConfig config;
    config.vertex_color = false;
    if (!parser_.ParseFromString(text, material_text(text), config)) {
      reject(file_, fmt::format("the mesh is damaged: {}", trim(parser_.Error())));
    }
    if (are_bytes(parser_.GetAttrib().colors)) full_color_ = 255;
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
      for (const std::string_view name : library_names(trim(trim(line).substr(statement.size())))) {
        const std::optional<fs::path> library = linked_file(std::string(name));
        if (library && libraries.insert(fs::canonical(*library)).second)
          materials += read_text(*library, warnings_) + '\n';
      }
    }
    return materials;
  }

  /// The format separates names by spaces, but exporters also write one name that has them.
  static std::vector<std::string_view> library_names(std::string_view text) {
    std::vector<std::string_view> words = split(text, ' ');
    std::erase(words, std::string_view());
    const auto is_whole_name = [](std::string_view word) { return extension_of(word) == ".mtl"; };
    return std::ranges::all_of(words, is_whole_name) ? words : std::vector{text};
  }

  std::optional<fs::path> linked_texture(const std::string& name) {
    std::optional<fs::path> texture = name.empty() ? std::nullopt : linked_file(name);
    if (!texture || is_picture(*texture)) return texture;
    warnings_.push_back(
        fmt::format("{}: {} is no picture that can be read, so the mesh lacks its colours; save it as PNG",
                    file_.string(), name));
    return std::nullopt;
  }

  /// Decodes only the pictures that faces show, and each once.
  void apply_materials(Mesh& mesh) {
    std::map<fs::path, std::vector<Surface*>> users;
    Surface* surface = mesh.data();
    for (const tinyobj::material_t& material : parser_.GetMaterials()) {
      ++surface;
      const std::optional<fs::path> texture = linked_texture(material.diffuse_texname);
      if (texture && !surface->indices.empty()) users[*texture].push_back(surface);
      if (!texture && !material.name.empty())
        surface->color = {material.diffuse[0], material.diffuse[1], material.diffuse[2], material.dissolve};
    }
    std::map<fs::path, TextureShelf::Key> keys;
    for (const auto& [picture, surfaces] : users)
      keys[picture] = textures_.reserve(file_, read_file(picture));
    for (const auto& [picture, surfaces] : users) {
      const auto texture =
          textures_.decoded(keys[picture], [this, &file = picture] { return read_picture(file, warnings_); });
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
      surface.colors.push_back({red / full_color_, green / full_color_, blue / full_color_, 1});
    }
  }

  const fs::path& file_;
  TextureShelf& textures_;
  std::vector<fs::path>& files_;
  std::vector<std::string>& warnings_;
  tinyobj::ObjReader parser_;
  float full_color_ = 1;
};

}  // namespace

Mesh read_obj(const fs::path& file, TextureShelf& textures, std::vector<fs::path>& files,
              std::vector<std::string>& warnings) {
  return ObjReader(file, textures, files, warnings).read();
}

}  // namespace warpweave::formats
