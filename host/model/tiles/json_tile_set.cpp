#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/formats/words.hpp"
#include "host/model/tiles/json_art.hpp"
#include "host/model/tiles/json_tiles.hpp"
#include "host/model/tiles/tile_names.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::JsonNode;
using Type = JsonNode::Type;
namespace {

Compass graph_compass(const JsonNode& directions) {
  std::vector<std::string> names;
  for (const JsonNode& pair : directions.items()) {
    if (pair.items().empty() || pair.items().size() > 2)
      pair.reject("a direction is a name, or a list of two opposite ones");
    for (const JsonNode& name : pair.items()) {
      const std::string word = formats::keyword(name.text());
      if (word == "all" || word == "sides" || word == "tile" || !Compass(names).find(word).empty()) {
        name.reject(fmt::format("\"{}\" is taken, and cannot name this direction", name.text()));
      }
    }
    names.insert(names.end(), {pair.items().front().text(), pair.items().back().text()});
  }
  if (names.empty() || names.size() > Rules::max_directions) {
    directions.reject(
        fmt::format("a graph's set needs 1 to {} directions or pairs of them", Rules::max_directions / 2));
  }
  return Compass(std::move(names));
}

Lattice hex_layout(const JsonNode* hexagon, const Input& input) {
  const JsonNode* const named = hexagon ? hexagon->find("layout") : nullptr;
  constexpr int first = static_cast<int>(Lattice::hex_odd_rows);
  const Lattice own = static_cast<Lattice>(
      first + (named ? named->choice({lattice_names().begin() + first, lattice_names().end()}) : 0));
  const Lattice chosen = input.options.hex.value_or(own);
  if (staggers_rows(chosen) != staggers_rows(own)) {
    throw InputError(fmt::format("{0}: the set's hexagons stand in {1}, so its layout is odd-{1} or even-{1}",
                                 input.file.string(), staggers_rows(own) ? "rows" : "columns"));
  }
  return chosen;
}

bool has_label(const Sockets& sockets, const std::string& label) {
  return std::any_of(sockets.begin(), sockets.end(), [&](const Socket& socket) {
    return std::any_of(socket.labels.begin(), socket.labels.end(), [&](const std::string& own) {
      return own == label || own == label + '+' || own == label + '-';
    });
  });
}

/// Opens each side that has one of the labels, on the tiles that do not state their open sides.
void open_by_sockets(const std::vector<Word>& labels, std::vector<DeclaredTile>& tiles) {
  std::vector<bool> is_used(labels.size());
  for (DeclaredTile& tile : tiles) {
    std::vector<Direction> open;
    for (Direction towards = 0; towards < std::ssize(tile.sockets); ++towards) {
      for (std::size_t label = 0; label < labels.size(); ++label) {
        if (!has_label(tile.sockets[towards], labels[label].text)) continue;
        is_used[label] = true;
        open.push_back(towards);
      }
    }
    if (!tile.open && !open.empty()) tile.open = std::move(open);
  }
  for (std::size_t label = 0; label < labels.size(); ++label) {
    if (!is_used[label])
      reject_word(labels[label], fmt::format("no socket has the label \"{}\"", labels[label].text));
  }
}

class SetReader {
 public:
  explicit SetReader(Input& input) : input_(input), root_(formats::read_json(input.file, input.warnings)) {}

  TileSet read() {
    if (!root_.find("tiles") && root_.find("nodes"))
      return read_hswfc_tile_set(root_.required("nodes"), input_);
    root_.require_format("warpweave-tiles", 1);
    expect(root_, {"format", "version", "lattice", "hexagon", "directions", "size", "cell_size",
                   "mesh_origin", "atlas", "match_edges", "tiles", "allow", "forbid", "borders", "subsets",
                   "hierarchy", "open_sockets"});
    read_lattice();
    read_sizes();
    const std::span<const JsonNode> tiles = root_.required("tiles").items();
    if (tiles.empty() || tiles.size() > Rules::max_tiles)
      root_.required("tiles").reject(fmt::format("a set needs 1 to {} tiles", Rules::max_tiles));
    for (const JsonNode& tile : tiles) set_.tiles.push_back(tiles_.tile_of(tile));
    if (const JsonNode* const labels = root_.find("open_sockets"))
      open_by_sockets(words_of(*labels), set_.tiles);
    if (const JsonNode* const block = root_.find("hierarchy"))
      set_.hierarchy = read_hierarchy(*block, set_.compass, input_);
    const TileNames names(set_.tiles, set_.hierarchy);
    read_subsets(names);
    JsonArt art(root_, set_, input_);
    for (std::size_t tile = 0; tile < tiles.size(); ++tile) art.read(tiles[tile], set_.tiles[tile]);
    set_.allowed = names.resolve_rules(tiles_.rules_of(root_, true));
    set_.forbidden = names.resolve_rules(tiles_.rules_of(root_, false));
    if (const JsonNode* const borders = root_.find("borders")) {
      for (const JsonNode& border : borders->members()) read_border(border, names);
    }
    return std::move(set_);
  }

 private:
  void expect(const JsonNode& object, const std::vector<std::string>& keys) {
    object.warn_of_unknown_keys(keys, input_.warnings);
  }

  void read_lattice() {
    const JsonNode* const named = root_.find("lattice");
    const std::vector<std::string> kinds = {"square", "cubic", "hex", "graph"};
    const std::string& kind = kinds[named ? named->choice(kinds) : 0];
    const JsonNode* const hexagon = root_.find("hexagon");
    const JsonNode* const directions = root_.find("directions");
    if (hexagon && kind != "hex") hexagon->reject(R"("hexagon" needs "lattice": "hex")");
    if (directions && kind != "graph") directions->reject(R"("directions" needs "lattice": "graph")");
    if (kind == "cubic") set_.compass = Compass(Lattice::cubic);
    if (kind == "hex") set_.compass = Compass(hex_layout(hexagon, input_));
    if (kind == "graph") set_.compass = graph_compass(root_.required("directions"));
    if (hexagon) read_hexagon(*hexagon);
    if (const JsonNode* const edges = root_.find("match_edges")) {
      set_.matches_edges = edges->boolean();
      if (set_.matches_edges && kind == "graph") edges->reject("the cells of a graph have no edges to match");
    }
  }

  void read_hexagon(const JsonNode& node) {
    expect(node, {"layout", "width", "height", "side"});
    if (!node.find("width") && !node.find("height") && !node.find("side")) return;
    Hexagon& hexagon = set_.hexagon.emplace();
    hexagon.lattice = set_.compass.lattice().value();
    hexagon.width = node.required("width").integer(2, Art::max_side);
    hexagon.height = node.required("height").integer(2, Art::max_side);
    const int length = (staggers_rows(hexagon.lattice) ? hexagon.height : hexagon.width) & ~1;
    hexagon.side = node.find("side") ? node.required("side").integer(0, length) : length / 2;
  }

  void read_sizes() {
    if (const JsonNode* const size = root_.find("size")) {
      std::vector<int> sides = whole_numbers(*size, set_.compass.is_cubic() ? 3 : 2, 1, Problem::max_side);
      sides.resize(3, 1);
      set_.default_size = {sides[0], sides[1], sides[2]};
    }
    const JsonNode* const cell = root_.find("cell_size");
    if (!cell) return;
    const std::span<const JsonNode> sides = cell->items();
    const auto is_sound = [](const JsonNode& side) { return side.number() >= 1e-6 && side.number() <= 1e6; };
    if ((sides.size() != 1 && sides.size() != 3) || !std::all_of(sides.begin(), sides.end(), is_sound)) {
      cell->reject(
          "\"cell_size\" needs a length from 0.000001 to 1000000, or one each for east, south and up");
    }
    const auto side = [&](std::size_t index) {
      return static_cast<float>(sides[index % sides.size()].number());
    };
    set_.cell_size = {side(0), side(2), side(1)};
  }

  static Picks picks_of(const JsonNode& words, const TileNames& names) {
    return names.resolve(words_of(words));
  }

  void read_subsets(const TileNames& names) {
    const JsonNode* const subsets = root_.find("subsets");
    const std::string& wanted = input_.options.subset;
    std::vector<std::string> known;
    std::set<std::string> seen;
    for (const JsonNode& subset : subsets ? subsets->members() : std::span<const JsonNode>()) {
      if (subset.is_note()) continue;
      if (!seen.insert(subset.key).second)
        subset.reject(fmt::format("the subset \"{}\" is declared twice", subset.key));
      known.push_back(subset.key);
      const Picks picks = picks_of(subset, names);
      if (picks.empty()) subset.reject(fmt::format("the subset \"{}\" has no tiles", subset.key));
      if (std::any_of(picks.begin(), picks.end(), [](const Pick& pick) { return pick.variant; }))
        subset.reject("a subset holds whole tiles, not single variants");
      if (subset.key != wanted || wanted.empty()) continue;
      for (DeclaredTile& tile : set_.tiles) tile.in_use = false;
      for (const Pick& pick : picks) set_.tiles[pick.tile].in_use = true;
    }
    if (wanted.empty() || seen.contains(wanted)) return;
    (subsets ? *subsets : root_)
        .reject(fmt::format("there is no subset \"{}\"; the set has {}{}", wanted,
                            known.empty() ? "none" : formats::listed(known, "and"),
                            formats::suggestion(wanted, known)));
  }

  /// Each list of directions in which a cell of that border has no neighbour.
  std::vector<std::vector<Direction>> border_sides(const JsonNode& node) {
    const Compass& compass = set_.compass;
    std::vector<std::vector<Direction>> sides(1);
    // Where hexagons point at a side of the map, two directions lead out of it.
    for (const Direction meant : compass.is_hex() && compass.find(node.key).empty()
                                     ? Compass().find(node.key)
                                     : std::vector<Direction>()) {
      for (Direction towards = 0; towards < compass.directions(); ++towards) {
        if (compass.names()[towards].find(Compass().names()[meant]) != std::string::npos)
          sides[0].push_back(towards);
      }
    }
    if (!sides[0].empty()) return sides;
    sides.clear();
    for (const Direction towards : tiles_.directions_of(node)) {
      if (sides.empty() || compass.names()[towards] != compass.names()[sides.back().back()])
        sides.emplace_back();
      sides.back().push_back(towards);
    }
    return sides;
  }

  void read_border(const JsonNode& node, const TileNames& names) {
    for (const std::vector<Direction>& lacking : border_sides(node)) {
      DeclaredBorder& border = set_.borders.emplace_back();
      border.name = lacking.size() == 1 ? set_.compass.names()[lacking[0]] : formats::lower_case(node.key);
      border.place = node.place();
      border.lacking = lacking;
      if (node.type != Type::object) {
        border.tiles = picks_of(node, names);
        continue;
      }
      expect(node, {"tiles", "socket", "corner"});
      if (const JsonNode* const tiles = node.find("tiles")) border.tiles = picks_of(*tiles, names);
      if (const JsonNode* const socket = node.find("socket"))
        border.socket = tiles_.sockets_of(*socket, lacking[0]);
      if (const JsonNode* const corner = node.find("corner")) border.corner = corner->text();
    }
  }

  Input& input_;
  JsonNode root_;
  TileSet set_;
  JsonTiles tiles_{set_.compass, input_.warnings};
};

}  // namespace

TileSet read_json_tile_set(Input& input) { return SetReader(input).read(); }

}  // namespace warpweave::model
