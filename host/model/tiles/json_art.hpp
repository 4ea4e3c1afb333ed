#pragma once

#include "host/formats/json_node.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/model/tiles/picture_shelf.hpp"

namespace warpweave::model {

/// Reads the looks of a JSON set's tiles: pictures, places in an atlas, voxels, meshes and colours.
/// Every member throws InputError.
class JsonArt {
 public:
  /// Refers to `root`.
  JsonArt(const formats::JsonNode& root, const TileSet& set, Input& input);

  void read(const formats::JsonNode& node, DeclaredTile& tile);

 private:
  std::filesystem::path file_of(const formats::JsonNode& name) const;
  Region place_in_atlas(const formats::JsonNode& node, const formats::Image& atlas) const;
  void read_picture(const formats::JsonNode& node, DeclaredTile& tile);
  formats::Voxels read_voxels(const formats::JsonNode& node);
  /// Surfaces without a colour of their own get `color`.
  formats::Mesh read_mesh(const formats::JsonNode& node, std::optional<formats::Color> color);

  Input& input_;
  std::size_t tiles_;
  PictureShelf shelf_;
  formats::TextureShelf textures_;
  const formats::JsonNode* atlas_;
  /// What moves a mesh's origin to the middle of its cell's floor.
  formats::Vector mesh_shift_{};
};

/// A list of `count` whole numbers from `least` to `most`. With `count` 2 or 3, one number stands for all.
std::vector<int> whole_numbers(const formats::JsonNode& node, std::size_t count, int least, int most);

}  // namespace warpweave::model
