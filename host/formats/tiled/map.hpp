#pragma once

#include "host/formats/tiled/tile_set.hpp"

namespace warpweave::formats::tiled {

enum class Orientation { orthogonal, oblique, isometric, staggered, hexagonal };
enum class RenderOrder { right_down, right_up, left_down, left_up };

/// As a file spells them, in the order of the two enums.
inline const std::vector<std::string> orientation_names = {"orthogonal", "oblique", "isometric", "staggered",
                                                           "hexagonal"};
inline const std::vector<std::string> render_order_names = {"right-down", "right-up", "left-down", "left-up"};

struct Geometry {
  Orientation orientation = Orientation::orthogonal;
  int cell_width = 1;
  int cell_height = 1;
  /// Only orthogonal and oblique maps heed it.
  RenderOrder order = RenderOrder::right_down;
  int hex_side = 0;
  bool staggers_columns = false;
  bool staggers_even = false;
  /// In an oblique map, how many pixels each row stands to the right of the last, and each column below it.
  int skew_x = 0;
  int skew_y = 0;

  bool is_hexagonal() const { return orientation == Orientation::hexagonal; }
  bool has_stagger() const { return orientation >= Orientation::staggered; }
};

/// How a layer is drawn, with the effects of its groups.
struct Appearance {
  bool is_visible = true;
  double opacity = 1;
  double offset_x = 0;
  double offset_y = 0;
  Color tint = 0xffffffff;
};

/// Multiplies each channel.
Color tinted(Color color, Color tint);

/// What a file says of a map, a group or a layer beyond its shape and cells, kept to be written again.
struct Extras {
  std::vector<std::pair<std::string, std::string>> attributes;
  std::optional<XmlElement> properties;
};

struct Group {
  std::string name;
  Extras extras = {};
  /// Only written, above the group's tile layers. The ids of a map's objects count from 1 without a gap.
  std::vector<XmlElement> object_layers = {};
};

struct Layer {
  std::string name;
  Raster<Gid> cells = {};
  /// Those that hold it, from the outermost, as indices into `Map::groups`.
  std::vector<int> groups = {};
  Extras extras = {};
  /// Only read. It is written through the extras.
  Appearance appearance = {};
};

struct Map {
  Geometry geometry;
  int width = 0;
  int height = 0;
  /// By rising first gid.
  std::vector<TileSet> tile_sets;
  /// The tile layers, from the bottom up.
  std::vector<Layer> layers;
  std::vector<Group> groups;
  Extras extras;
  /// A sentence on each object layer and image layer, which are left out.
  std::vector<std::string> remarks;

  /// The set in whose range a gid lies, or null.
  const TileSet* tile_set_of(Gid gid) const;
};

/// An infinite map is cut to the box around its tiles. Reads no picture. Throws InputError.
Map read_tmx(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// Gives a row of a layer, which lasts until the next call.
using GidRows = std::function<std::span<const Gid>(int layer, int y)>;

/// Writes CSV layers, and each absolute path as seen from `folder`. The size and the cells come from the
/// arguments and not from `map`, so that a large map needs no copy.
void write_tmx(const Map& map, int width, int height, const GidRows& rows,
               const std::filesystem::path& folder, const ByteSink& sink);

}  // namespace warpweave::formats::tiled
