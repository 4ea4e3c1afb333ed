#include "host/formats/tiled/wang_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace {

/// Before Tiled 1.5 an id has a hexadecimal digit for each place, and corner colours count on their own.
WangId old_wang_id(const XmlElement& tile, std::string_view digits, int edge_colors) {
  std::uint32_t packed = 0;
  const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), packed, 16);
  if (error != std::errc() || stop != digits.data() + digits.size())
    tile.reject("the wangid is not a hexadecimal number");
  WangId id{};
  for (int place = 0; place < 8; ++place) {
    id[place] = static_cast<int>(packed >> (4 * place) & 0xf);
    if (id[place] > 0 && place % 2 != 0) id[place] += edge_colors;
  }
  return id;
}

/// A list of `count` colours, each plus `shift`. A blank is no colour.
std::vector<int> color_list(const XmlElement& tile, std::string_view attribute, std::size_t count,
                            int shift) {
  std::string text = tile.required_text(attribute);
  std::replace(text.begin(), text.end(), ';', ',');
  std::vector<int> colors;
  for (const std::string_view word : split(text, ',')) {
    const std::optional<std::int64_t> number = trim(word).empty() ? -shift : parse_integer(word);
    if (number && *number >= -shift && *number < 0xffff) colors.push_back(static_cast<int>(*number) + shift);
  }
  if (colors.size() != count || split(text, ',').size() != count)
    tile.reject(fmt::format("{}=\"{}\" is not a list of {} colours' numbers", attribute, text, count));
  return colors;
}

void add_wang_tile(const XmlElement& element, Gid id, const WangId& colors, WangSet& set) {
  const int highest = *std::max_element(colors.begin(), colors.end());
  if (highest > std::ssize(set.colors)) {
    element.reject(fmt::format("the tile has a colour that \"{}\" lacks, which has {}", set.name,
                               counted(set.colors.size(), "colour")));
  }
  if (highest > 0) set.tiles.push_back({id, colors, element.place});
}

WangId wang_id(const XmlElement& tile, int edge_colors) {
  const std::string text = lower_case(tile.required_text("wangid"));
  if (text.starts_with("0x")) return old_wang_id(tile, std::string_view(text).substr(2), edge_colors);
  WangId id{};
  std::ranges::copy(color_list(tile, "wangid", id.size(), 0), id.begin());
  return id;
}

Gid flagged_id(const XmlElement& tile) {
  auto id = static_cast<Gid>(tile.required_integer("tileid", 0, max_tile));
  if (tile.boolean("hflip") == true) id |= flipped_horizontally;
  if (tile.boolean("vflip") == true) id |= flipped_vertically;
  if (tile.boolean("dflip") == true) id |= flipped_diagonally;
  return id;
}

WangSet read_wang_set(const XmlElement& element, std::vector<std::string>& warnings) {
  element.warn_of_unknown_attributes({"name", "class", "type", "tile"}, warnings);
  const std::vector<const XmlElement*> children = element.children_named(
      {"wangcolor", "wangedgecolor", "wangcornercolor", "wangtile", "properties"}, warnings);
  WangSet set{element.text("name").value_or("unnamed"), {}, {}};
  int edge_colors = 0;
  for (const char* const tag : {"wangedgecolor", "wangcornercolor", "wangcolor"}) {
    for (const XmlElement* color : children) {
      if (!color->is(tag)) continue;
      color->warn_of_unknown_attributes({"name", "class", "color", "tile", "probability"}, warnings);
      set.colors.push_back(
          {color->text("name").value_or(""), color->number("probability", 0, max_probability).value_or(1)});
      edge_colors += color->is("wangedgecolor");
    }
  }
  // The first place that each of these types ignores.
  const int ignored = element.choice("type", {"corner", "edge", "mixed"}).value_or(2);
  for (const XmlElement* tile : children) {
    if (!tile->is("wangtile")) continue;
    tile->warn_of_unknown_attributes({"tileid", "wangid", "hflip", "vflip", "dflip"}, warnings);
    WangId colors = wang_id(*tile, edge_colors);
    for (int place = ignored; ignored < 2 && place < 8; place += 2) colors[place] = 0;
    add_wang_tile(*tile, flagged_id(*tile), colors, set);
  }
  return set;
}

WangSet read_terrains(const XmlElement& tile_set, const XmlElement& types,
                      std::vector<std::string>& warnings) {
  WangSet set{"Terrains", {}, {}};
  for (const XmlElement* terrain : types.children_named({"terrain"}, warnings))
    set.colors.push_back({terrain->text("name").value_or("")});
  for (const XmlElement& tile : tile_set.children) {
    if (!tile.is("tile") || !tile.text("terrain")) continue;
    // Top left, top right, bottom left and bottom right.
    const std::vector<int> corners = color_list(tile, "terrain", 4, 1);
    add_wang_tile(tile, static_cast<Gid>(tile.required_integer("id", 0, max_tile)),
                  {0, corners[1], 0, corners[3], 0, corners[2], 0, corners[0]}, set);
  }
  return set;
}

}  // namespace

std::vector<WangSet> read_wang_sets(const XmlElement& tile_set, std::vector<std::string>& warnings) {
  std::vector<WangSet> sets;
  if (const XmlElement* const types = tile_set.child("terraintypes"))
    sets.push_back(read_terrains(tile_set, *types, warnings));
  if (const XmlElement* const list = tile_set.child("wangsets")) {
    for (const XmlElement* element : list->children_named({"wangset"}, warnings))
      sets.push_back(read_wang_set(*element, warnings));
  }
  return sets;
}

}  // namespace warpweave::formats::tiled
