#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "host/formats/picture_bytes.hpp"

namespace warpweave::formats {

/// The textures of a set's meshes. A kit's pieces often share one large picture, in a file or each with a
/// copy, so equal pictures are decoded and held once.
class TextureShelf {
 public:
  /// A hash of the picture's file, and the least alpha that counts as opaque, or nothing to blend.
  using Key = std::pair<std::uint64_t, std::optional<int>>;

  /// Counts a picture without decoding it. Throws an InputError that names `mesh` for too many pixels in all.
  Key reserve(const std::filesystem::path& mesh, std::string_view bytes, std::optional<int> cutoff = {});
  /// Calls `decode` only the first time.
  std::shared_ptr<const Image> decoded(const Key& key, const std::function<Image()>& decode);

 private:
  /// Null until it is decoded.
  std::map<Key, std::shared_ptr<const Image>> textures_;
  std::int64_t pixels_ = 0;
};

}  // namespace warpweave::formats
