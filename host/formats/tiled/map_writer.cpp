#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "host/formats/tiled/map.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace fs = std::filesystem;
namespace {

using Attributes = std::vector<std::pair<std::string, std::string>>;
using std::to_string;

/// With links followed, so that ".." means what it seems to.
fs::path real_folder(const fs::path& folder) {
  const fs::path whole = fs::absolute(folder.empty() ? "." : folder);
  std::error_code error;
  const fs::path real = fs::weakly_canonical(whole, error);
  return error ? whole.lexically_normal() : real;
}

Attributes map_attributes(const Map& map, int width, int height) {
  const Geometry& geometry = map.geometry;
  Attributes all = {{"version", "1.8"},
                    {"orientation", orientation_names[static_cast<int>(geometry.orientation)]},
                    {"renderorder", render_order_names[static_cast<int>(geometry.order)]},
                    {"width", to_string(width)},
                    {"height", to_string(height)},
                    {"tilewidth", to_string(geometry.cell_width)},
                    {"tileheight", to_string(geometry.cell_height)},
                    {"infinite", "0"}};
  if (geometry.is_hexagonal()) all.emplace_back("hexsidelength", to_string(geometry.hex_side));
  if (geometry.orientation == Orientation::oblique) {
    all.emplace_back("skewx", to_string(geometry.skew_x));
    all.emplace_back("skewy", to_string(geometry.skew_y));
  }
  if (geometry.has_stagger()) {
    all.emplace_back("staggeraxis", geometry.staggers_columns ? "x" : "y");
    all.emplace_back("staggerindex", geometry.staggers_even ? "even" : "odd");
  }
  std::size_t layers = map.layers.size() + map.groups.size();
  std::size_t objects = 0;
  for (const Group& group : map.groups) {
    layers += group.object_layers.size();
    for (const XmlElement& layer : group.object_layers) objects += layer.children.size();
  }
  all.emplace_back("nextlayerid", to_string(layers + 1));
  all.emplace_back("nextobjectid", to_string(objects + 1));
  return all;
}

class MapWriter {
 public:
  MapWriter(const Map& map, const fs::path& folder, const ByteSink& sink)
      : map_(map), folder_(real_folder(folder)), sink_(sink) {}

  void write(int width, int height, const GidRows& rows) {
    sink_("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open("map", map_attributes(map_, width, height), map_.extras);
    for (const TileSet& set : map_.tile_sets) write_tile_set(set);
    for (int index = 0; index < std::ssize(map_.layers); ++index) {
      const Layer& layer = map_.layers[index];
      enter_groups(layer.groups);
      open("layer",
           {{"id", to_string(++last_id_)},
            {"name", layer.name},
            {"width", to_string(width)},
            {"height", to_string(height)}},
           layer.extras);
      sink_(start_tag("data", {{"encoding", "csv"}}) + ">\n");
      for (int y = 0; y < height; ++y) write_row(rows(index, y), y == height - 1);
      sink_("</data>\n");
      close("layer");
    }
    enter_groups({});
    close("map");
  }

 private:
  /// Without the closing bracket.
  std::string start_tag(std::string_view name, const Attributes& attributes) const {
    std::string text = std::string(depth_, ' ') + '<' + lower_case(name);
    for (const auto& [key, value] : attributes)
      text += fmt::format(" {}=\"{}\"", lower_case(key), xml_escaped(value));
    return text;
  }

  void open(std::string_view name, Attributes attributes, const Extras& extras) {
    attributes.insert(attributes.end(), extras.attributes.begin(), extras.attributes.end());
    sink_(start_tag(name, attributes) + ">\n");
    ++depth_;
    if (extras.properties) write_element(*extras.properties, extras.properties->attributes);
  }

  void close(std::string_view name) {
    sink_(fmt::format("{}</{}>\n", std::string(--depth_, ' '), lower_case(name)));
  }

  std::string seen_from_folder(const fs::path& file) const {
    if (!file.is_absolute()) return file.string();
    const std::string relative =
        (real_folder(file.parent_path()) / file.filename()).lexically_relative(folder_).string();
    // Tiled would take what stands before a colon for a URL's scheme.
    return relative.find(':') < relative.find('/') ? "./" + relative : relative;
  }

  void write_element(const XmlElement& element, Attributes attributes) {
    for (auto& [key, value] : attributes) {
      if (lower_case(key) == path_attribute(element)) value = seen_from_folder(value);
    }
    if (element.children.empty()) {
      sink_(start_tag(element.name, attributes) +
            (element.content.empty()
                 ? "/>\n"
                 : fmt::format(">{}</{}>\n", xml_escaped(element.content), lower_case(element.name))));
      return;
    }
    open(element.name, std::move(attributes), {});
    for (const XmlElement& child : element.children) write_element(child, child.attributes);
    close(element.name);
  }

  void write_tile_set(const TileSet& set) {
    Attributes attributes = {{"firstgid", to_string(set.first_gid)}};
    if (!set.file.empty()) {
      attributes.emplace_back("source", set.file.string());
      return write_element({"tileset", "", {}, {}}, std::move(attributes));
    }
    for (const auto& attribute : set.definition.attributes) {
      if (lower_case(attribute.first) != "firstgid") attributes.push_back(attribute);
    }
    write_element(set.definition, std::move(attributes));
  }

  void enter_groups(const std::vector<int>& groups) {
    const std::size_t shared = std::ranges::mismatch(open_groups_, groups).in1 - open_groups_.begin();
    for (; open_groups_.size() > shared; open_groups_.pop_back()) {
      for (const XmlElement& layer : map_.groups[open_groups_.back()].object_layers) {
        Attributes attributes = layer.attributes;
        attributes.emplace(attributes.begin(), "id", to_string(++last_id_));
        write_element(layer, std::move(attributes));
      }
      close("group");
    }
    for (std::size_t level = shared; level < groups.size(); ++level) {
      const Group& group = map_.groups[groups[level]];
      open("group", {{"id", to_string(++last_id_)}, {"name", group.name}}, group.extras);
    }
    open_groups_ = groups;
  }

  void write_row(std::span<const Gid> gids, bool is_last) {
    constexpr std::size_t longest_cell = std::string_view("4294967295,").size();
    line_.resize(gids.size() * longest_cell + 1);
    char* end = line_.data();
    for (const Gid gid : gids) {
      end = std::to_chars(end, end + longest_cell, gid).ptr;
      *end++ = ',';
    }
    if (is_last && !gids.empty()) --end;
    *end++ = '\n';
    sink_({line_.data(), end});
  }

  const Map& map_;
  fs::path folder_;
  const ByteSink& sink_;
  std::size_t depth_ = 0;
  int last_id_ = 0;
  std::vector<int> open_groups_;
  std::string line_;
};

}  // namespace

void write_tmx(const Map& map, int width, int height, const GidRows& rows, const fs::path& folder,
               const ByteSink& sink) {
  MapWriter(map, folder, sink).write(width, height, rows);
}

}  // namespace warpweave::formats::tiled
