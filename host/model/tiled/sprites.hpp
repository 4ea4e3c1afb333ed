#pragma once

#include <set>
#include <tuple>

#include "host/model/model_data.hpp"
#include "host/model/tiled/geometry.hpp"

namespace warpweave::model {

/// A tile as Tiled draws it, with its flags and its set's offset.
struct Sprite {
  formats::Image picture;
  /// As seen from the cell's bottom left corner.
  PixelBox box;
};

/// Reads the pictures of a map's tile sets when they are first needed.
class Sprites {
 public:
  /// Refers to both arguments.
  Sprites(const formats::tiled::Map& map, Input& input) : map_(map), input_(input) {}

  /// Whether a set has the tile. Both throw InputError if a picture cannot be read.
  bool has(formats::tiled::Gid gid);
  /// The result lasts as long as this object.
  const Sprite& of(formats::tiled::Gid gid);

 private:
  const formats::Image& picture_of(const formats::tiled::ImageLink& link);
  std::optional<formats::Image> cut(const formats::tiled::TileSet& set, formats::tiled::Gid id);
  void count_pixels(const formats::Image& picture);

  const formats::tiled::Map& map_;
  Input& input_;
  /// By the file or the embedded bytes, and the colour key.
  std::map<std::tuple<std::filesystem::path, const std::string*, std::optional<formats::Color>>,
           formats::Image>
      pictures_;
  std::set<const formats::tiled::TileSet*> sets_in_use_;
  std::map<formats::tiled::Gid, Sprite> sprites_;
  std::int64_t pixels_held_ = 0;
};

}  // namespace warpweave::model
