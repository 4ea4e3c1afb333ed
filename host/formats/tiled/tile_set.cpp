#include "host/formats/tiled/tile_set.hpp"

#include <fmt/core.h>

#include <bit>
#include <limits>

#include "host/formats/base64.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace fs = std::filesystem;
namespace {

int length(const XmlElement& element, std::string_view attribute, int least = 0, int most = max_length) {
  return static_cast<int>(element.integer(attribute, least, most).value_or(0));
}

std::optional<ImageLink> image_in(const XmlElement& parent, std::vector<std::string>& warnings) {
  const XmlElement* const image = parent.child("image");
  if (!image) return std::nullopt;
  image->warn_of_unknown_attributes({"source", "trans", "width", "height", "format", "id"}, warnings);
  ImageLink link{{},
                 nullptr,
                 length(*image, "width", 0, std::numeric_limits<int>::max()),
                 color_attribute(*image, "trans"),
                 image->place};
  const XmlElement* const data = image->child("data");
  if (!data || image->text("source")) {
    link.file = image->required_text("source");
    return link;
  }
  std::optional<std::string> bytes = from_base64(trim(data->content));
  if (!bytes || !data->choice("encoding", {"base64"}))
    data->reject(R"(a picture inside the file needs encoding="base64", and data in that encoding)");
  link.embedded = std::make_shared<const std::string>(std::move(*bytes));
  return link;
}

std::string property_of(const XmlElement& element, std::string_view name) {
  const XmlElement* const properties = element.child("properties");
  if (!properties) return "";
  for (const XmlElement& property : properties->children) {
    // A text of several lines stands inside its element.
    if (lower_case(property.text("name").value_or("")) == name)
      return property.text("value").value_or(std::string(trim(property.content)));
  }
  return "";
}

TileDetails read_details(const XmlElement& element, std::vector<std::string>& warnings) {
  constexpr int anywhere = 1 << 26;
  element.warn_of_unknown_attributes(
      {"id", "type", "class", "probability", "terrain", "x", "y", "width", "height"}, warnings);
  element.children_named({"properties", "image", "objectgroup", "animation"}, warnings);
  TileDetails tile{property_of(element, "name"), {}};
  const std::string tags = property_of(element, "tags");
  for (const std::string_view tag : split(tags, ',')) {
    if (!trim(tag).empty()) tile.tags.emplace_back(trim(tag));
  }
  tile.class_name = element.text("class").value_or(element.text("type").value_or(""));
  tile.probability = element.number("probability", 0, max_probability).value_or(1);
  if (const XmlElement* const animation = element.child("animation"); animation && animation->child("frame"))
    tile.first_frame = animation->child("frame")->required_integer("tileid", 0, max_tile);
  tile.image = image_in(element, warnings);
  tile.x = length(element, "x", 0, anywhere);
  tile.y = length(element, "y", 0, anywhere);
  tile.width = length(element, "width");
  tile.height = length(element, "height");
  return tile;
}

Transformations read_transformations(const XmlElement& element, std::vector<std::string>& warnings) {
  element.warn_of_unknown_attributes({"hflip", "vflip", "rotate", "preferuntransformed"}, warnings);
  return {element.boolean("hflip") == true, element.boolean("vflip") == true,
          element.boolean("rotate") == true, element.boolean("preferuntransformed") == true};
}

void read_part(const XmlElement& part, TileSet& set, std::vector<std::string>& warnings) {
  if (part.is("tile")) {
    set.tiles[static_cast<Gid>(part.required_integer("id", 0, max_tile))] = read_details(part, warnings);
  } else if (part.is("tileoffset")) {
    part.warn_of_unknown_attributes({"x", "y"}, warnings);
    set.offset_x = length(part, "x", -max_length);
    set.offset_y = length(part, "y", -max_length);
  } else if (part.is("grid") && part.choice("orientation", {"orthogonal", "isometric"}) == 1) {
    set.isometric_cell = {static_cast<int>(part.required_integer("width", 2, max_length)),
                          static_cast<int>(part.required_integer("height", 2, max_length))};
  } else if (part.is("transformations")) {
    set.transformations = read_transformations(part, warnings);
  }
}

void note_wang_colors(const WangSet& wang_set, TileSet& set) {
  for (const WangTile& tile : wang_set.tiles) {
    if (tile.id != without_flags(tile.id)) continue;
    std::vector<std::string>& names = set.tiles[tile.id].wang_colors;
    for (const int color : tile.colors) {
      if (color > 0) names.push_back(wang_set.colors[color - 1].name);
    }
  }
}

XmlElement atlas_entry(std::size_t id, const TileDetails& tile) {
  std::string tags;
  for (const std::string& tag : tile.tags) tags.append(tags.empty() ? "" : ", ").append(tag);
  XmlElement properties{"properties", "", {}, {}};
  properties.children.push_back({"property", "", {{"name", "name"}, {"value", tile.name}}, {}});
  if (!tags.empty()) properties.children.push_back({"property", "", {{"name", "tags"}, {"value", tags}}, {}});
  return {"tile", "", {{"id", std::to_string(id)}}, {std::move(properties)}};
}

}  // namespace

TileSet read_tile_set(XmlElement element, const fs::path& folder, std::vector<std::string>& warnings) {
  resolve_paths(element, folder);
  element.warn_of_unknown_attributes(
      {"firstgid", "version", "tiledversion", "name", "class", "tilewidth", "tileheight", "spacing", "margin",
       "tilecount", "columns", "objectalignment", "tilerendersize", "fillmode", "backgroundcolor"},
      warnings);
  TileSet set;
  set.name = element.text("name").value_or("tile");
  set.image = image_in(element, warnings);
  set.tile_width = static_cast<int>(
      element.required_integer("tilewidth", set.image ? 1 : 0, set.image ? max_length : max_tile));
  set.tile_height = static_cast<int>(
      element.required_integer("tileheight", set.image ? 1 : 0, set.image ? max_length : max_tile));
  set.margin = length(element, "margin");
  set.spacing = length(element, "spacing");
  if (element.choice("tilerendersize", {"tile", "grid"}) == 1)
    warnings.push_back(element.place +
                       ": Tiled scales these tiles to the grid, while a .png shows them at their own size");
  for (const XmlElement* part :
       element.children_named({"image", "tile", "tileoffset", "grid", "transformations", "wangsets",
                               "terraintypes", "properties", "editorsettings"},
                              warnings)) {
    read_part(*part, set, warnings);
  }
  set.wang_sets = read_wang_sets(element, warnings);
  for (const WangSet& wang_set : set.wang_sets) note_wang_colors(wang_set, set);
  set.definition = std::move(element);
  return set;
}

TileSet read_tsx(const fs::path& file, std::vector<std::string>& warnings) {
  XmlElement root = read_xml(file, warnings);
  if (!root.is("tileset"))
    root.reject(fmt::format("a Tiled tile set starts with <tileset>, not <{}>", root.name));
  TileSet set = read_tile_set(std::move(root), file.parent_path(), warnings);
  set.file = fs::absolute(file);
  return set;
}

TileSet atlas_tile_set(const std::string& name, int tile_width, int tile_height, int columns,
                       const fs::path& picture, std::span<const TileDetails> tiles) {
  using std::to_string;
  const std::int64_t rows = (std::ssize(tiles) + columns - 1) / columns;
  TileSet set;
  set.name = name;
  set.definition = {"tileset",
                    "",
                    {{"name", name},
                     {"tilewidth", to_string(tile_width)},
                     {"tileheight", to_string(tile_height)},
                     {"tilecount", to_string(rows * columns)},
                     {"columns", to_string(columns)}},
                    {}};
  set.definition.children.push_back({"image",
                                     "",
                                     {{"source", picture.string()},
                                      {"width", to_string(columns * tile_width)},
                                      {"height", to_string(rows * tile_height)}},
                                     {}});
  for (std::size_t id = 0; id < tiles.size(); ++id)
    set.definition.children.push_back(atlas_entry(id, tiles[id]));
  return set;
}

std::string_view path_attribute(const XmlElement& element) {
  if (element.is("image") || element.is("tileset")) return "source";
  if (element.is("object")) return "template";
  return (element.is("property") || element.is("item")) && element.text("type") == "file" ? "value" : "";
}

void resolve_paths(XmlElement& element, const fs::path& folder) {
  const std::string_view attribute = path_attribute(element);
  for (auto& [key, value] : element.attributes) {
    if (lower_case(key) == attribute && !trim(value).empty() && value.find("://") == std::string::npos)
      value = fs::absolute(find_linked_file(folder, std::string(trim(value)))).string();
  }
  for (XmlElement& child : element.children) resolve_paths(child, folder);
}

std::optional<Color> color_attribute(const XmlElement& element, std::string_view attribute) {
  const std::optional<std::string> text = element.text(attribute);
  if (!text) return std::nullopt;
  const std::string spelling = text->starts_with('#') ? *text : '#' + *text;
  const std::optional<Color> color = parse_color(spelling);
  if (!color) element.reject(fmt::format("{}=\"{}\" is not a colour such as #ff00ff", attribute, *text));
  return spelling.size() == std::string_view("#aarrggbb").size() ? std::rotr(*color, 8) : *color;
}

}  // namespace warpweave::formats::tiled
