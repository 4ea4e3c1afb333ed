#pragma once

#include <map>

#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// Reads the pictures of a set's tiles, each file once, and sees that they have one size that is not too
/// large. Every member throws an InputError that names the tile.
class PictureShelf {
 public:
  PictureShelf(Input& input, std::size_t tiles) : input_(input), tiles_(tiles) {}

  const formats::Image& read(const std::filesystem::path& file, const DeclaredTile& tile);
  /// Gives the tile its next picture, which is all or a part of `file`.
  void hand_over(formats::Image picture, const std::filesystem::path& file, DeclaredTile& tile);

  /// That of every picture handed over.
  std::optional<Size> size() const { return size_; }

 private:
  Input& input_;
  std::size_t tiles_;
  std::map<std::filesystem::path, formats::Image> pictures_;
  std::optional<Size> size_;
  std::size_t pixels_read_ = 0;
  std::size_t handed_over_ = 0;
};

/// Throws an InputError that names the tile if `count` looks of `each` pixels or voxels are too much for a
/// set.
void require_room_for_looks(const DeclaredTile& tile, std::size_t count, std::size_t each);

/// Throws an InputError that reads "PLACE: the PART of the tile "NAME": CAUSE".
[[noreturn]] void reject_tile(const DeclaredTile& tile, std::string_view part, std::string_view cause);

}  // namespace warpweave::model
