#pragma once

#include <map>

#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// Reads the pictures of a set's tiles, each file once, and sees that they have one size that is not too
/// large. Every member throws an InputError that names the tile.
class PictureShelf {
 public:
  explicit PictureShelf(Input& input) : input_(input) {}

  const formats::Image& read(const std::filesystem::path& file, const DeclaredTile& tile);
  /// Gives the tile its next picture, which is all or a part of `file`.
  void hand_over(formats::Image picture, const std::filesystem::path& file, DeclaredTile& tile);

  /// That of every picture handed over.
  std::optional<Size> size() const { return size_; }

 private:
  void count(const formats::Image& picture, const DeclaredTile& tile);

  Input& input_;
  std::map<std::filesystem::path, formats::Image> pictures_;
  std::optional<Size> size_;
  std::int64_t pixels_ = 0;
};

/// Throws an InputError that reads "PLACE: the PART of the tile "NAME": CAUSE".
[[noreturn]] void reject_tile(const DeclaredTile& tile, std::string_view part, std::string_view cause);

}  // namespace warpweave::model
