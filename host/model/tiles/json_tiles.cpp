#include "host/model/tiles/json_tiles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::JsonNode;
using Type = JsonNode::Type;

DeclaredTile JsonTiles::tile_of(const JsonNode& node) const {
  node.warn_of_unknown_keys({"name", "weight", "tags", "turn", "mirror", "symmetry", "picture", "pictures",
                             "voxels", "mesh", "color", "colour", "sockets", "corners", "open", "density"},
                            warnings_);
  DeclaredTile tile;
  tile.name = node.required("name").text();
  tile.place = node.place();
  if (std::any_of(tile.name.begin(), tile.name.end(), [](unsigned char byte) { return byte < ' '; }) ||
      tile.name.starts_with(',')) {
    node.reject("a tile's name cannot start with a comma, or hold a line break or a tab");
  }
  if (const JsonNode* const weight = node.find("weight")) tile.weight = weight_of(*weight);
  for (const JsonNode& tag : node.items_of("tags")) tile.tags.push_back(tag.text());
  read_poses(node, tile);
  if (const JsonNode* const sockets = node.find("sockets")) read_sockets(*sockets, tile);
  if (const JsonNode* const corners = node.find("corners")) read_corners(*corners, tile);
  read_traits(node, tile);
  return tile;
}

std::optional<formats::Color> stated_color(const JsonNode& node) {
  const JsonNode* const stated = node.find("color") ? node.find("color") : node.find("colour");
  if (!stated) return std::nullopt;
  const std::optional<formats::Color> color = formats::parse_color(stated->text());
  if (!color) stated->reject(fmt::format(R"("{:.40}" is not a colour like "#3a7d44")", stated->text()));
  return color;
}

void JsonTiles::read_traits(const JsonNode& node, DeclaredTile& tile) const {
  tile.color = stated_color(node);
  if (const JsonNode* const density = node.find("density")) {
    tile.density = density->number();
    if (tile.density < 0 || tile.density > 1)
      density->reject(fmt::format("a density is from 0 for solid to 1 for floor, not {}", density->scalar));
  }
  if (!node.find("open")) return;
  std::vector<Direction>& open = tile.open.emplace();
  for (const JsonNode& side : node.items_of("open")) {
    const std::vector<Direction> found = compass_.find(side.text());
    if (found.empty())
      side.reject(fmt::format("\"{}\" is no side; {}", side.text(), compass_.advice(side.text())));
    open.insert(open.end(), found.begin(), found.end());
  }
}

std::vector<ScopedRule> JsonTiles::rules_of(const JsonNode& owner, bool allows) const {
  std::vector<ScopedRule> rules;
  for (const JsonNode& rule : owner.items_of(allows ? "allow" : "forbid")) {
    const JsonNode& subject = rule.required("tile");
    for (const JsonNode& member : rule.members()) {
      if (&member == &subject) continue;
      std::vector<Direction> directions = directions_of(member);
      if (!directions.empty())
        rules.push_back({allows, words_of(subject), std::move(directions), words_of(member)});
    }
  }
  return rules;
}

void JsonTiles::read_poses(const JsonNode& node, DeclaredTile& tile) const {
  const int round = compass_.turns();
  const JsonNode* const turn = node.find("turn");
  const JsonNode* const mirror = node.find("mirror");
  if (turn && formats::parse_integer(turn->scalar)) {
    tile.turns = turn->integer(0, round);
    if (tile.turns > 0 && round % tile.turns != 0)
      turn->reject(fmt::format("\"turn\" needs true, false or a number that divides {}", round));
  } else if (turn && turn->boolean()) {
    tile.turns = round;
  }
  tile.mirrors = mirror && mirror->boolean();
  if (!compass_.lattice() && (tile.turns > 0 || tile.mirrors))
    node.reject("a graph's tiles cannot turn or mirror");
  if (const JsonNode* const symmetry = node.find("symmetry")) {
    if (round != 4 || turn || mirror)
      symmetry->reject(R"("symmetry" is for square and cubic tiles, in place of "turn" and "mirror")");
    tile.symmetry = "XI\\LTF"[symmetry->choice({"X", "I", "\\", "L", "T", "F"})];
  }
}

std::vector<Direction> JsonTiles::directions_of(const JsonNode& member) const {
  std::vector<Direction> directions =
      member.type == Type::null ? std::vector<Direction>() : compass_.find(member.key);
  if (directions.empty() && !member.is_note() && member.type != Type::null) {
    warnings_.push_back(fmt::format("{}: \"{}\" is no direction, so it is ignored; {}", member.place(),
                                    member.key, compass_.advice(member.key)));
  }
  return directions;
}

Sockets JsonTiles::sockets_of(const JsonNode& node, Direction towards) const {
  const bool is_level = compass_.is_vertical(towards);
  // A bare number is one label, where digits in quotes are one each.
  if (node.type == Type::number) return {{{node.scalar}, is_level}};
  const std::string& text = node.text();
  try {
    return parse_sockets(text, is_level);
  } catch (const InputError& error) {
    node.reject(error.what());
  }
}

void JsonTiles::read_sockets(const JsonNode& node, DeclaredTile& tile) const {
  tile.sockets.resize(compass_.directions());
  if (node.type == Type::object) {
    // The narrower word holds, wherever it stands: "north" over "sides" over "all".
    std::vector<std::size_t> breadth(compass_.directions(), Rules::max_directions + 1);
    for (const JsonNode& member : node.members()) {
      const std::vector<Direction> directions = directions_of(member);
      for (const Direction towards : directions) {
        const std::size_t own = directions.size() + (formats::keyword(member.key) == "all");
        if (own == breadth[towards])
          member.reject(fmt::format("the {} socket is given twice", compass_.names()[towards]));
        if (own < breadth[towards]) tile.sockets[towards] = sockets_of(member, towards);
        breadth[towards] = std::min(own, breadth[towards]);
      }
    }
    return;
  }
  std::vector<Direction> order = compass_.ring();
  if (compass_.is_cubic()) order.insert(order.end(), {direction::next_layer, direction::previous_layer});
  if (node.type != Type::array) order = compass_.find("all");
  if (node.type == Type::array && (order.empty() || node.children.size() != order.size())) {
    node.reject(order.empty() ? "a graph's sockets are named by their directions, in { }"
                              : fmt::format("a list of sockets needs {}, clockwise from the {}{}",
                                            order.size(), compass_.names()[order[0]],
                                            compass_.is_cubic() ? ", then the top and the bottom" : ""));
  }
  for (std::size_t side = 0; side < order.size(); ++side) {
    const JsonNode& item = node.items()[side % node.items().size()];
    if (item.type != Type::null) tile.sockets[order[side]] = sockets_of(item, order[side]);
  }
}

void JsonTiles::read_corners(const JsonNode& node, DeclaredTile& tile) const {
  const std::size_t round = compass_.ring().size();
  if (round == 0) node.reject("the cells of a graph have no corners");
  for (const JsonNode& corner : node.items()) tile.corners.push_back(corner.text());
  const std::size_t all = compass_.is_cubic() ? 2 * round : round;
  if (node.type != Type::array) tile.corners.assign(all, node.text());
  if (tile.corners.size() != round && tile.corners.size() != all) {
    node.reject(fmt::format("a list of corners needs {}{}", round,
                            all > round ? ", or 4 lower and 4 upper ones" : ""));
  }
}

}  // namespace warpweave::model
