#pragma once

#include <set>

#include "host/formats/gltf_document.hpp"
#include "host/formats/mesh.hpp"
#include "host/formats/texture_shelf.hpp"

namespace warpweave::formats {

/// Gives surfaces the base colours of a glTF's materials. Only the pictures that they show are decoded.
/// Everything here throws InputError.
class GltfMaterials {
 public:
  /// Refers to its arguments.
  GltfMaterials(GltfDocument& document, TextureShelf& shelf, std::vector<std::string>& warnings)
      : document_(document), shelf_(shelf), warnings_(warnings) {}

  /// Adds a primitive's texture to those that will be decoded, and refuses too many pixels in all.
  void count_texture(const GltfValue& primitive);
  /// The attribute that `apply` expects as the surface's texture places.
  std::string texture_attribute(const GltfValue& primitive) const;
  void apply(const GltfValue& primitive, Surface& surface);

 private:
  /// An image's index, and the least alpha that counts as opaque, or nothing to blend.
  using Texture = std::pair<std::int64_t, std::optional<int>>;

  GltfValue material_of(const GltfValue& primitive) const;
  /// Nothing, and a warning, if the picture is missing: the mesh is still of use.
  std::optional<Texture> texture_of(const GltfValue& material);
  std::shared_ptr<const Image> decoded(const Texture& texture);
  void apply_sampler(const GltfValue& texture, Surface& surface);
  void warn_once(std::string_view text);

  GltfDocument& document_;
  TextureShelf& shelf_;
  std::vector<std::string>& warnings_;
  std::set<std::string, std::less<>> warned_;
  /// By an image's index.
  std::map<std::int64_t, bool> is_present_;
  std::map<Texture, TextureShelf::Key> keys_;
};

}  // namespace warpweave::formats
