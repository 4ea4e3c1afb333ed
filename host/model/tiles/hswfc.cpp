// The tile sets of Shaad Alaka's HSWFC editor.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/tiles/json_art.hpp"
#include "host/model/tiles/tile_names.hpp"

namespace warpweave::model {
using formats::JsonNode;
namespace {

std::optional<formats::Color> node_color(const JsonNode& node) {
  const JsonNode* const color = node.find("color");
  if (!color) return std::nullopt;
  const std::vector<int> parts = whole_numbers(*color, 3, 0, 255);
  return formats::opaque_black | parts[0] | parts[1] << 8 | parts[2] << 16;
}

std::span<const JsonNode> members_of(const JsonNode& node, std::string_view key) {
  const JsonNode* const object = node.find(key);
  return object ? object->members() : std::span<const JsonNode>();
}

DeclaredTile terminal_of(const JsonNode& node, PictureShelf& shelf, Input& input) {
  DeclaredTile tile;
  tile.name = node.key;
  tile.place = node.place();
  tile.color = node_color(node);
  const std::filesystem::path file =
      formats::find_named_file(input.file.parent_path() / input.file.stem(), node.key + ".png");
  std::error_code ignored;
  if (std::filesystem::exists(file, ignored)) {
    shelf.hand_over(shelf.read(file, tile), file, tile);
  } else {
    input.warnings.push_back(
        fmt::format("{}: there is no picture {}, so the tile \"{}\" is drawn in one colour", tile.place,
                    file.string(), tile.name));
  }
  return tile;
}

void add_adjacencies(const JsonNode& node, std::vector<ScopedRule>& rules) {
  const std::map<std::string, Direction> sides = {
      {"u", direction::up}, {"d", direction::down}, {"l", direction::left}, {"r", direction::right}};
  const bool is_meta = !members_of(node, "children").empty();
  for (const JsonNode& side : members_of(node, "adjacencies")) {
    const auto towards = sides.find(formats::keyword(side.key));
    if (towards == sides.end())
      side.reject(fmt::format("\"{}\" is none of the sides U, D, L and R", side.key));
    std::vector<Word> neighbours = words_of(side);
    // Every meta-tile lists itself, which says nothing about its terminals.
    std::erase_if(neighbours, [&](const Word& word) { return is_meta && word.text == node.key; });
    rules.push_back({true, {{node.key, node.place()}}, {towards->second}, std::move(neighbours)});
  }
}

}  // namespace

TileSet read_hswfc_tile_set(const JsonNode& nodes, Input& input) {
  if (!input.options.subset.empty()) nodes.reject("a set of the HSWFC editor has no subsets");
  if (nodes.members().empty() || nodes.members().size() > Rules::max_tiles)
    nodes.reject(fmt::format("a set needs 1 to {} nodes", Rules::max_tiles));
  TileSet set;
  const auto is_terminal = [](const JsonNode& node) { return members_of(node, "children").empty(); };
  PictureShelf shelf(input, std::count_if(nodes.members().begin(), nodes.members().end(), is_terminal));
  std::vector<DeclaredMetaTile> meta_tiles;
  for (const JsonNode& node : nodes.members()) {
    DeclaredMetaTile meta{{node.key, node.place()}, node_color(node)};
    for (const JsonNode& child : members_of(node, "children"))
      meta.children.push_back({{child.key, child.place()}, weight_of(child)});
    if (meta.children.empty()) {
      set.tiles.push_back(terminal_of(node, shelf, input));
    } else {
      meta_tiles.push_back(std::move(meta));
    }
  }
  set.hierarchy = in_order(std::move(meta_tiles));
  std::vector<ScopedRule> rules;
  for (const JsonNode& node : nodes.members()) add_adjacencies(node, rules);
  set.allowed = TileNames(set.tiles, set.hierarchy).resolve_rules(rules);
  return set;
}

}  // namespace warpweave::model
