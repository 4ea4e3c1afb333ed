#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "host/formats/input_file.hpp"
#include "host/formats/tiled/layer_data.hpp"
#include "host/formats/tiled/map.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace fs = std::filesystem;
namespace {

/// In all layers together.
constexpr std::int64_t max_cells = std::int64_t{1} << 27;
constexpr int max_coordinate = 1 << 27;
/// Each mention of a .tsx makes a copy of it.
constexpr int max_mentions = 16;

using Names = std::vector<std::string>;

Geometry read_geometry(const XmlElement& root) {
  Geometry geometry;
  geometry.orientation = static_cast<Orientation>(root.choice("orientation", orientation_names).value_or(0));
  const int least = geometry.orientation <= Orientation::oblique ? 1 : 2;
  geometry.cell_width = static_cast<int>(root.required_integer("tilewidth", least, max_length));
  geometry.cell_height = static_cast<int>(root.required_integer("tileheight", least, max_length));
  geometry.order = static_cast<RenderOrder>(root.choice("renderorder", render_order_names).value_or(0));
  geometry.staggers_columns = root.choice("staggeraxis", {"x", "y"}) == 0;
  geometry.staggers_even = root.choice("staggerindex", {"even", "odd"}) == 0;
  if (geometry.is_hexagonal())
    geometry.hex_side = static_cast<int>(root.integer("hexsidelength", 0, max_length).value_or(0));
  if (geometry.orientation == Orientation::oblique) {
    geometry.skew_x = static_cast<int>(root.integer("skewx", -max_length, max_length).value_or(0));
    geometry.skew_y = static_cast<int>(root.integer("skewy", -max_length, max_length).value_or(0));
  }
  return geometry;
}

/// The objects are left out, so no property may refer to one.
void clear_links_to_objects(XmlElement& element) {
  const bool is_link = element.text("type") == "object";
  for (auto& [key, value] : element.attributes) {
    if (is_link && lower_case(key) == "value") value = "0";
  }
  for (XmlElement& child : element.children) clear_links_to_objects(child);
}

Appearance appearance_within(Appearance outer, const XmlElement& element) {
  outer.is_visible = element.boolean("visible").value_or(true) && outer.is_visible;
  outer.opacity *= element.number("opacity", 0, 1).value_or(1);
  outer.offset_x += element.number("offsetx", -max_length, max_length).value_or(0);
  outer.offset_y += element.number("offsety", -max_length, max_length).value_or(0);
  if (const std::optional<Color> tint = color_attribute(element, "tintcolor"))
    outer.tint = tinted(outer.tint, *tint);
  return outer;
}

/// A layer's cells, or one chunk of them.
struct Piece {
  const XmlElement* data = nullptr;
  /// The data, or a chunk of them.
  const XmlElement* holder = nullptr;
  std::size_t layer = 0;
  int x = 0;
  int y = 0;
  /// It has only a size until all pieces are counted.
  Raster<Gid> cells;

  template <class Visit>
  void for_each_tile(Visit visit) const {
    cells.for_each_place([&](int column, int row, int /*z*/) {
      if (cells.at(column, row) != 0) visit(x + column, y + row, cells.at(column, row));
    });
  }
};

class MapReader {
 public:
  MapReader(const fs::path& file, Names& warnings) : file_(file), warnings_(warnings) {}

  Map read() {
    const XmlElement root = read_xml(file_, warnings_);
    if (!root.is("map")) root.reject(fmt::format("a Tiled map starts with <map>, not <{}>", root.name));
    map_.geometry = read_geometry(root);
    map_.extras = extras_of(root, {"class", "backgroundcolor", "parallaxoriginx", "parallaxoriginy"},
                            {"version", "tiledversion", "orientation", "renderorder", "compressionlevel",
                             "width", "height", "tilewidth", "tileheight", "hexsidelength", "staggeraxis",
                             "staggerindex", "nextlayerid", "nextobjectid", "infinite", "skewx", "skewy"});
    is_infinite_ = root.boolean("infinite") == true;
    if (!is_infinite_) {
      map_.width = static_cast<int>(root.required_integer("width", 1, max_coordinate));
      map_.height = static_cast<int>(root.required_integer("height", 1, max_coordinate));
    }
    read_children(root, {}, {});
    std::stable_sort(map_.tile_sets.begin(), map_.tile_sets.end(),
                     [](const TileSet& a, const TileSet& b) { return a.first_gid < b.first_gid; });
    require_room(root);
    for (Piece& piece : pieces_)
      piece.cells.items = read_cells(*piece.data, *piece.holder, piece.cells.index(0, 0, 1));
    if (is_infinite_) {
      crop();
      require_room(root);
    }
    assemble();
    return std::move(map_);
  }

 private:
  Extras extras_of(const XmlElement& element, const Names& kept, Names others) {
    Extras extras;
    for (const std::string& name : kept) {
      if (const std::optional<std::string> value = element.text(name))
        extras.attributes.emplace_back(name, *value);
      others.push_back(name);
    }
    element.warn_of_unknown_attributes(others, warnings_);
    if (const XmlElement* const properties = element.child("properties")) {
      XmlElement& copy = extras.properties.emplace(*properties);
      resolve_paths(copy, file_.parent_path());
      clear_links_to_objects(copy);
    }
    return extras;
  }

  /// Spells the flags and numbers as Tiled does, however the file had them.
  Extras layer_extras(const XmlElement& element) {
    Extras extras = extras_of(element,
                              {"class", "visible", "locked", "opacity", "offsetx", "offsety", "parallaxx",
                               "parallaxy", "tintcolor", "mode"},
                              {"id", "name", "x", "y", "width", "height"});
    for (auto& [name, value] : extras.attributes) {
      if (name == "visible" || name == "locked")
        value = std::to_string(element.boolean(name) == true ? 1 : 0);
      if (name == "opacity" || name.starts_with("offset")) std::replace(value.begin(), value.end(), ',', '.');
    }
    return extras;
  }

  void read_children(const XmlElement& parent, const std::vector<int>& groups, const Appearance& appearance) {
    for (const XmlElement* child : parent.children_named(
             {"tileset", "layer", "group", "objectgroup", "imagelayer", "properties", "editorsettings"},
             warnings_)) {
      const std::string name = child->text("name").value_or("");
      if (child->is("tileset")) {
        add_tile_set(*child);
      } else if (child->is("layer")) {
        find_pieces(*child);
        map_.layers.push_back(
            {name, {}, groups, layer_extras(*child), appearance_within(appearance, *child)});
      } else if (child->is("group")) {
        std::vector<int> inner = groups;
        inner.push_back(static_cast<int>(map_.groups.size()));
        map_.groups.push_back({name, layer_extras(*child)});
        read_children(*child, inner, appearance_within(appearance, *child));
      } else if (child->is("objectgroup") || child->is("imagelayer")) {
        map_.remarks.push_back(fmt::format("{}: the {} layer \"{}\" is ignored", child->place,
                                           child->is("imagelayer") ? "image" : "object", name));
      }
    }
  }

  void add_tile_set(const XmlElement& element) {
    if (const std::optional<std::string> source = element.text("source")) {
      const fs::path tsx = find_linked_file(file_.parent_path(), *source);
      std::error_code ignored;
      if (!fs::exists(tsx, ignored))
        element.reject(fmt::format("the tile set {} is missing{}", tsx.string(), similar_file(tsx)));
      if (++mentions_[fs::canonical(tsx, ignored)] > max_mentions)
        element.reject(
            fmt::format("the tile set {} is named more than {} times", tsx.string(), max_mentions));
      map_.tile_sets.push_back(read_tsx(tsx, warnings_));
    } else {
      map_.tile_sets.push_back(read_tile_set(element, file_.parent_path(), warnings_));
    }
    map_.tile_sets.back().first_gid = static_cast<Gid>(element.required_integer("firstgid", 1, max_tile));
  }

  void find_pieces(const XmlElement& layer) {
    layer.children_named({"data", "properties"}, warnings_);
    const XmlElement* const data = layer.child("data");
    if (!data) return;
    data->warn_of_unknown_attributes({"encoding", "compression"}, warnings_);
    if (!data->child("chunk")) {
      const bool is_blank = data->children.empty() && trim(data->content).empty();
      if (!is_infinite_ || !is_blank) add_piece(*data, *data, layer);
    }
    for (const XmlElement& chunk : data->children) {
      if (chunk.is("chunk")) add_piece(*data, chunk, chunk);
    }
  }

  /// `box` has the place and the size.
  void add_piece(const XmlElement& data, const XmlElement& holder, const XmlElement& box) {
    const auto measure = [&](std::string_view name, int least, int otherwise) {
      return static_cast<int>(box.integer(name, least, max_coordinate).value_or(otherwise));
    };
    Piece piece{&data,
                &holder,
                map_.layers.size(),
                measure("x", -max_coordinate, 0),
                measure("y", -max_coordinate, 0),
                {}};
    piece.cells.width = measure("width", 1, map_.width);
    piece.cells.height = measure("height", 1, map_.height);
    cells_claimed_ += std::int64_t{piece.cells.width} * piece.cells.height;
    if (cells_claimed_ > max_cells)
      box.reject(fmt::format("the layers have more than {} cells in all", max_cells));
    if (!is_infinite_ && (std::min(piece.x, piece.y) < 0 || piece.x + piece.cells.width > map_.width ||
                          piece.y + piece.cells.height > map_.height)) {
      box.reject(fmt::format("these cells reach outside the map, which is {} x {}", map_.width, map_.height));
    }
    pieces_.push_back(std::move(piece));
  }

  void crop() {
    int left = std::numeric_limits<int>::max();
    int top = left;
    int right = std::numeric_limits<int>::min();
    int bottom = right;
    for (const Piece& piece : pieces_) {
      piece.for_each_tile([&](int x, int y, Gid /*gid*/) {
        left = std::min(left, x);
        top = std::min(top, y);
        right = std::max(right, x);
        bottom = std::max(bottom, y);
      });
    }
    if (right < left) return;
    for (Piece& piece : pieces_) {
      piece.x -= left;
      piece.y -= top;
    }
    map_.width = right - left + 1;
    map_.height = bottom - top + 1;
    Geometry& geometry = map_.geometry;
    if ((geometry.staggers_columns ? left : top) % 2 != 0) geometry.staggers_even = !geometry.staggers_even;
  }

  void require_room(const XmlElement& root) const {
    if (std::int64_t{map_.width} * map_.height >
        max_cells / std::max<std::int64_t>(1, std::ssize(map_.layers))) {
      root.reject(fmt::format("{} of {} x {} are more than {} cells", counted(map_.layers.size(), "layer"),
                              map_.width, map_.height, max_cells));
    }
  }

  void assemble() {
    for (Piece& piece : pieces_) {
      Raster<Gid>& cells = map_.layers[piece.layer].cells;
      if (cells.items.empty() && piece.x == 0 && piece.y == 0 && piece.cells.width == map_.width &&
          piece.cells.height == map_.height) {
        cells = std::move(piece.cells);
        continue;
      }
      if (cells.items.empty()) cells = {map_.width, map_.height};
      piece.for_each_tile([&](int x, int y, Gid gid) { cells.at(x, y) = gid; });
    }
    for (Layer& layer : map_.layers) {
      if (layer.cells.items.empty()) layer.cells = {map_.width, map_.height};
    }
  }

  const fs::path& file_;
  Names& warnings_;
  Map map_;
  bool is_infinite_ = false;
  std::vector<Piece> pieces_;
  std::int64_t cells_claimed_ = 0;
  std::map<fs::path, int> mentions_;
};

}  // namespace

Color tinted(Color color, Color tint) {
  Color product = 0;
  for (int index = 0; index < 4; ++index)
    product |= static_cast<Color>((channel(color, index) * channel(tint, index) + 0x7f) / 0xff)
               << (8 * index);
  return product;
}

const TileSet* Map::tile_set_of(Gid gid) const {
  const auto next = std::ranges::upper_bound(tile_sets, without_flags(gid), {}, &TileSet::first_gid);
  return next == tile_sets.begin() ? nullptr : &*std::prev(next);
}

Map read_tmx(const fs::path& file, std::vector<std::string>& warnings) {
  return MapReader(file, warnings).read();
}

}  // namespace warpweave::formats::tiled
