#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>

#include "host/formats/raster.hpp"
#include "host/formats/tiled/wang_set.hpp"

/// The files of the Tiled map editor.
namespace warpweave::formats::tiled {

/// The longest side of a tile or a cell, and the longest offset, in pixels.
inline constexpr int max_length = 2047;

struct ImageLink {
  /// Empty for a picture that is stored in the XML.
  std::filesystem::path file;
  /// The bytes of such a picture, or null.
  std::shared_ptr<const std::string> embedded;
  /// The width that the picture had when the file was saved, or 0.
  int stated_width = 0;
  /// The colour that stands for transparency.
  std::optional<Color> key;
  std::string place;
};

/// What a set says of one tile.
struct TileDetails {
  /// From the properties "name" and "tags".
  std::string name;
  std::vector<std::string> tags;
  std::string class_name = {};
  /// The names of its colours in all Wang sets, some perhaps repeated.
  std::vector<std::string> wang_colors = {};
  double probability = 1;
  std::optional<Gid> first_frame = {};
  /// In a collection, the tile's picture and the part of it that is used. A side of 0 reaches to the end.
  std::optional<ImageLink> image = {};
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// The variants that a Wang set may make of its tiles.
struct Transformations {
  bool flips_horizontally = false;
  bool flips_vertically = false;
  bool turns = false;
  bool prefers_originals = false;
};

struct TileSet {
  Gid first_gid = 1;
  /// The .tsx file, or empty for a set that is embedded in its map.
  std::filesystem::path file;
  /// The whole <tileset>, with absolute paths. This is what is written of an embedded set.
  XmlElement definition;

  std::string name;
  int tile_width = 0;
  int tile_height = 0;
  int margin = 0;
  int spacing = 0;
  int offset_x = 0;
  int offset_y = 0;
  /// The cell of a set that is meant for isometric maps.
  std::optional<std::array<int, 2>> isometric_cell;
  /// Nothing for a collection of pictures.
  std::optional<ImageLink> image;
  std::map<Gid, TileDetails> tiles;
  Transformations transformations;
  std::vector<WangSet> wang_sets;
};

/// Both read no picture, and throw InputError. `folder` is that of the element's file.
TileSet read_tile_set(XmlElement element, const std::filesystem::path& folder,
                      std::vector<std::string>& warnings);
TileSet read_tsx(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// A set to embed, whose tiles fill a picture row by row. Of each tile it keeps the name and the tags.
TileSet atlas_tile_set(const std::string& name, int tile_width, int tile_height, int columns,
                       const std::filesystem::path& picture, std::span<const TileDetails> tiles);

/// The attribute of an element that names a file, or "".
std::string_view path_attribute(const XmlElement& element);
/// Makes the paths in an element, and in those below it, absolute.
void resolve_paths(XmlElement& element, const std::filesystem::path& folder);
/// Takes "#rrggbb" and "#aarrggbb", with or without the "#". Throws InputError.
std::optional<Color> color_attribute(const XmlElement& element, std::string_view attribute);

}  // namespace warpweave::formats::tiled
