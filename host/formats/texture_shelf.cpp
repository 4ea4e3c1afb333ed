#include "host/formats/texture_shelf.hpp"

#include <fmt/core.h>

#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"

namespace warpweave::formats {

TextureShelf::Key TextureShelf::reserve(const std::filesystem::path& mesh, std::string_view bytes,
                                        std::optional<int> cutoff) {
  constexpr std::int64_t most_pixels = 4 * max_pixels;
  const Key key{hash_of(bytes), cutoff};
  if (textures_.try_emplace(key).second) pixels_ += claimed_pixels(bytes);
  if (pixels_ > most_pixels)
    reject(mesh, fmt::format("with this mesh, there are more than the {} pixels of textures that can be read",
                             most_pixels));
  return key;
}

std::shared_ptr<const Image> TextureShelf::decoded(const Key& key, const std::function<Image()>& decode) {
  std::shared_ptr<const Image>& shared = textures_[key];
  if (shared) return shared;
  Image image = decode();
  if (const std::optional<int> cutoff = key.second) {
    for (Color& pixel : image.items)
      pixel = channel(pixel, 3) >= *cutoff ? pixel | opaque_black : pixel & ~opaque_black;
  }
  return shared = std::make_shared<const Image>(std::move(image));
}

}  // namespace warpweave::formats
