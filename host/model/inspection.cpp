#include "host/model/inspection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/formats/json.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/hierarchy/outline.hpp"
#include "host/model/layout.hpp"
#include "host/model/restrictions.hpp"
#include "host/model/rule_blocks.hpp"

namespace warpweave::model {
namespace {

constexpr std::size_t most_named = 12;

/// Without the second of two opposite directions that share a name.
std::vector<Direction> distinct_directions(const Compass& compass) {
  std::vector<Direction> directions = compass.ring();
  for (auto towards = static_cast<Direction>(directions.size()); towards < compass.directions(); ++towards) {
    if (towards % 2 == 0 || compass.names()[towards] != compass.names()[towards - 1])
      directions.push_back(towards);
  }
  return directions;
}

std::string some_names(const Rules& rules, const std::vector<int>& tiles) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(tiles.size(), most_named); ++i)
    names.push_back('"' + rules.name(tiles[i]) + '"');
  if (tiles.size() > most_named) names.push_back(fmt::format("{} more", tiles.size() - most_named));
  return formats::listed(names, "and");
}

/// Halves the longest side until the candidates of all cells fit in memory.
Size size_to_examine(const Model::Data& data, Size size) {
  const std::int64_t most_cells = std::min(1 << 18, (1 << 26) / data.rules.tiles());
  while (!data.graph && std::int64_t{size.width} * size.height * size.depth > most_cells) {
    int& longest = size.depth > std::max(size.width, size.height) ? size.depth
                   : size.width > size.height                     ? size.width
                                                                  : size.height;
    if (longest / 4 * 2 < data.patterns.n) break;
    longest = longest / 4 * 2;
  }
  return size;
}

std::string absent_tiles(const Model::Data& data, Size size, Wrap wrap) {
  SolverOptions options;
  options.backend = Backend::cpu;
  const PartialMap start = Solver(problem_on(data, grid_for(data, size, wrap)), options).solve_partly(0, 0);
  const std::string map = data.graph ? "this graph" : "a map of " + size_text(data, size);
  if (start.outcome == Outcome::impossible) return fmt::format("{} is impossible: {}", map, start.reason);
  std::vector<bool> possible(data.rules.tiles());
  for (const std::vector<Tile>& tiles : start.candidates) {
    for (const Tile tile : tiles) possible[tile] = true;
  }
  std::vector<int> absent;
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    if (!possible[tile]) absent.push_back(tile);
  }
  if (absent.empty() || start.outcome != Outcome::solved) return {};
  return fmt::format("{} can never appear in {}: {}", formats::counted(absent.size(), "tile"), map,
                     some_names(data.rules, absent));
}

/// "0-3 7 9".
std::string ranges_text(std::span<const Tile> tiles) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < tiles.size(); first = ++last) {
    while (last + 1 < tiles.size() && tiles[last + 1] == tiles[last] + 1) ++last;
    text +=
        last > first ? fmt::format(" {}-{}", tiles[first], tiles[last]) : fmt::format(" {}", tiles[first]);
  }
  return text.empty() ? " none" : text;
}

std::string kind_name(const Model::Data& data) {
  return data.kind == Model::Kind::tiled      ? "tiles"
         : data.kind == Model::Kind::adjacent ? "adjacent"
                                              : "overlapping";
}

std::string lattice_name(const Compass& compass) {
  return compass.lattice() ? lattice_names()[static_cast<int>(*compass.lattice())] : "graph";
}

std::string json_list(std::span<const std::string> texts) {
  std::string list;
  for (const std::string& text : texts)
    list.append(list.empty() ? "" : ", ").append(formats::json_text(text));
  return '[' + list + ']';
}

std::string color_name(const Model::Data& data, int tile) {
  return formats::color_text(color_of_value(data, data.patterns.at(tile)));
}

std::string tile_json(const Model::Data& data, int tile) {
  const Look& look = data.values.looks[data.patterns.at(tile)];
  std::string neighbours;
  std::string sockets;
  for (const Direction towards : distinct_directions(data.compass)) {
    const std::string key = formats::json_text(data.compass.names()[towards]);
    neighbours += fmt::format("{}{}: [{}]", neighbours.empty() ? "" : ", ", key,
                              fmt::join(neighbours_of(data.rules, tile, towards), ", "));
    if (look.sockets.empty() || look.sockets[towards].empty()) continue;
    sockets += fmt::format("{}{}: {}", sockets.empty() ? "" : ", ", key,
                           formats::json_text(sockets_text(look.sockets[towards])));
  }
  const std::string own =
      data.kind == Model::Kind::tiled
          ? fmt::format(R"("tile": {}, "turns": {}, "mirrored": {}, "sockets": {{{}}}, "corners": {})",
                        formats::json_text(look.tile), look.pose.turns, look.pose.mirrored, sockets,
                        json_list(look.corners))
          : fmt::format("\"values\": [{}]", fmt::join(data.patterns.of(tile).items, ", "));
  return fmt::format(
      R"({{"id": {}, "name": {}, "weight": {}, "color": "{}", "tags": {}, {}, "neighbours": {{{}}}}})", tile,
      formats::json_text(data.rules.name(tile)), data.rules.weights()[tile], color_name(data, tile),
      json_list(look.tags), own, neighbours);
}

}  // namespace

std::string bare_sides(const Model::Data& data, int tile) {
  const std::vector<std::string> square_names = {"right", "left", "bottom", "top"};
  const std::vector<std::string>& names =
      data.compass.lattice() == Lattice::square ? square_names : data.compass.names();
  std::vector<std::string> sides;
  int bare = 0;
  for (Direction towards = 0; towards < data.rules.directions(); ++towards) {
    const auto wants_it = [&](const Border& border) {
      return std::count(border.lacking.begin(), border.lacking.end(), towards) > 0 &&
             std::binary_search(border.tiles.begin(), border.tiles.end(), tile);
    };
    const std::span<const std::uint64_t> words = neighbour_bits(data.rules, tile, towards);
    if (std::any_of(words.begin(), words.end(), [](std::uint64_t word) { return word != 0; })) continue;
    ++bare;
    if (std::any_of(data.borders.begin(), data.borders.end(), wants_it)) continue;
    if (sides.empty() || sides.back() != names[towards]) sides.push_back(names[towards]);
  }
  if (sides.empty()) return {};
  return fmt::format("has no neighbour on its {} side, {}", fmt::join(sides, " or "),
                     bare == data.rules.directions() ? "as no rule pairs it with a tile in use"
                                                     : "so it can only stand at the edge of a map");
}

std::vector<std::string> findings(const Model::Data& data, Size size, Wrap wrap) {
  std::vector<std::string> found = data.warnings;
  found.insert(found.end(), data.remarks.begin(), data.remarks.end());
  const auto add = [&](std::string_view text) {
    found.push_back(fmt::format("{}: {}", data.files.front().string(), text));
  };
  // A tile set has been told of these on loading. An example's edges give many, and that is no fault.
  std::size_t bare = 0;
  for (int tile = 0; data.kind != Model::Kind::tiled && tile < data.rules.tiles(); ++tile) {
    const std::string complaint = bare_sides(data, tile);
    if (!complaint.empty() && ++bare <= most_named)
      add(fmt::format("\"{}\" {}", data.rules.name(tile), complaint));
  }
  if (bare > most_named) add(fmt::format("{} more have a side with no neighbour", bare - most_named));
  if (!data.compass.lattice() && !data.graph) return found;
  const std::string absent = absent_tiles(data, size_to_examine(data, size), wrap);
  if (!absent.empty()) add(absent);
  return found;
}

void write_listing(const Model::Data& whole, const formats::ByteSink& sink) {
  const Model::Data data = without_hierarchy(whole);
  const std::string model = data.kind == Model::Kind::tiled ? "tile set" : kind_name(data) + " model";
  sink(fmt::format("{}: {}{}, {}, {}\n", data.files.front().string(), model,
                   data.kind == Model::Kind::overlapping ? fmt::format(" with N = {}", data.patterns.n) : "",
                   lattice_name(data.compass), formats::counted(data.rules.tiles(), "tile")));
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    const Look& look = data.values.looks[data.patterns.at(tile)];
    std::string text =
        fmt::format("\n{}  {}  weight {}", tile, data.rules.name(tile), data.rules.weights()[tile]);
    if (data.kind == Model::Kind::adjacent) text += fmt::format("  value {}", data.patterns.at(tile));
    if (!look.tags.empty()) text += fmt::format("  tags {}", fmt::join(look.tags, ", "));
    text += "  colour " + color_name(data, tile);
    for (const Direction towards : distinct_directions(data.compass)) {
      text += fmt::format("\n    {:<10}{}", data.compass.names()[towards],
                          ranges_text(neighbours_of(data.rules, tile, towards)));
      if (!look.sockets.empty() && !look.sockets[towards].empty())
        text += fmt::format("  ({})", sockets_text(look.sockets[towards]));
    }
    sink(text + '\n');
  }
  if (!data.borders.empty()) sink("\n");
  for (const Border& border : data.borders)
    sink(fmt::format("{}:{}\n", border.name, ranges_text(border.tiles)));
  sink(outline_text(whole));
}

void write_json_listing(const Model::Data& whole, std::span<const std::string> warnings,
                        const formats::ByteSink& sink) {
  const Model::Data data = without_hierarchy(whole);
  sink(fmt::format(
      "{{\n\"format\": \"warpweave-inspection\", \"version\": 1, \"model\": \"{}\", \"lattice\": \"{}\", "
      "\"n\": {},\n\"values\": {},\n\"tiles\": [",
      kind_name(data), lattice_name(data.compass), data.patterns.n, json_list(data.values.names())));
  for (int tile = 0; tile < data.rules.tiles(); ++tile)
    sink((tile == 0 ? "\n" : ",\n") + tile_json(data, tile));
  sink("],\n\"borders\": [");
  for (const Border& border : data.borders) {
    sink(fmt::format("{}\n{{\"name\": {}, \"tiles\": [{}]}}", &border == data.borders.data() ? "" : ",",
                     formats::json_text(border.name), fmt::join(border.tiles, ", ")));
  }
  sink(fmt::format("],\n\"hierarchy\": [{}],\n\"warnings\": {}\n}}\n", outline_json(whole),
                   json_list(warnings)));
}

}  // namespace warpweave::model
