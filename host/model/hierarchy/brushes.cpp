#include "host/model/hierarchy/brushes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "host/formats/words.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::Color;
namespace {

std::vector<Tile> tiles_in_both(const std::vector<Tile>& a, const std::vector<Tile>& b) {
  std::vector<Tile> both;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

std::vector<Tile> tiles_of_one_word(const Model::Data& data, const std::string& word) {
  const ValueSet values = values_named(data, word);
  std::set<Tile> tiles;
  const auto add = [&](const std::vector<Tile>& more) { tiles.insert(more.begin(), more.end()); };
  if (!values.empty()) add(tiles_showing(data.patterns, values));
  const std::optional<Color> color = formats::parse_color(word);
  for (int meta = 0; data.hierarchy && meta < std::ssize(data.hierarchy->nodes); ++meta) {
    const Hierarchy::Node& node = data.hierarchy->nodes[meta];
    if (node.name == word || node.color == color) add(data.hierarchy->leaves_of(meta));
  }
  return {tiles.begin(), tiles.end()};
}

/// By how many steps they lie above the nearest of the tiles, but with the root last.
std::vector<int> meta_tiles_above(const Hierarchy& hierarchy, std::span<const Tile> tiles,
                                  std::optional<int> own) {
  std::set<std::pair<std::ptrdiff_t, int>> by_distance;
  for (const Tile tile : tiles) {
    const std::vector<std::uint16_t>& path = hierarchy.leaves[tile].path;
    const auto end = own ? std::find(path.begin(), path.end(), *own) : path.end();
    for (auto meta = path.begin() + 1; meta < end; ++meta) by_distance.emplace(end - meta, -*meta);
  }
  std::vector<int> above;
  for (const auto& [distance, negated] : by_distance) {
    if (std::find(above.begin(), above.end(), -negated) == above.end()) above.push_back(-negated);
  }
  if (own != 0) above.push_back(0);
  return above;
}

}  // namespace

std::optional<int> Hierarchy::find(std::string_view name) const {
  const auto node =
      std::find_if(nodes.begin(), nodes.end(), [&](const Node& one) { return one.name == name; });
  return node == nodes.end() ? std::nullopt : std::optional<int>(node - nodes.begin());
}

std::vector<Tile> Hierarchy::leaves_of(int meta) const {
  std::vector<Tile> tiles;
  for (std::size_t tile = 0; tile < leaves.size(); ++tile) {
    if (std::count(leaves[tile].path.begin(), leaves[tile].path.end(), meta) > 0) tiles.push_back(tile);
  }
  return tiles;
}

bool Hierarchy::has_rules() const {
  return std::any_of(nodes.begin(), nodes.end(), [](const Node& node) { return node.has_rules; });
}

Color color_of_value(const Model::Data& data, int value) {
  if (const std::optional<Color> stated = data.traits_of(value).color) return *stated;
  const std::span<const Color> picture = data.values.art.picture(value);
  if (picture.size() == 1) return picture[0];
  std::array<std::uint64_t, 3> sums{};
  std::uint64_t shown = 0;
  for (const Color color : picture) {
    if (formats::is_clear(color)) continue;
    ++shown;
    for (int index = 0; index < 3; ++index) sums[index] += formats::channel(color, index);
  }
  if (shown == 0) return 0;
  return formats::opaque_black | sums[0] / shown | sums[1] / shown << 8 | sums[2] / shown << 16;
}

ValueSet values_named(const Model::Data& data, const std::string& word) {
  const std::optional<Color> color = formats::parse_color(word);
  ValueSet values(data.values.count());
  for (int value = 0; value < data.values.count(); ++value) {
    const Look& look = data.values.looks[value];
    values[value] =
        look.name == word || (look.tile == word && !word.empty()) ||
        std::count(look.tags.begin(), look.tags.end(), word) > 0 ||
        (color && (color == formats::parse_color(look.name) || color == color_of_value(data, value)));
  }
  if (std::count(values.begin(), values.end(), true) > 0) return values;
  return word == "*" ? ValueSet(values.size(), true) : ValueSet();
}

ValueSet values_of_tiles(const Model::Data& data, std::span<const Tile> tiles) {
  ValueSet values(data.values.count());
  for (const Tile tile : tiles) values[data.patterns.at(tile)] = true;
  return values;
}

std::vector<Tile> tiles_showing(const Patterns& patterns, const ValueSet& values, std::size_t index) {
  std::vector<Tile> tiles;
  for (int tile = 0; tile < patterns.count(); ++tile) {
    if (values[patterns.values[tile * patterns.volume() + index]]) tiles.push_back(tile);
  }
  return tiles;
}

std::vector<Tile> find_tiles(const Model::Data& data, const std::string& word) {
  std::vector<Tile> tiles = tiles_of_one_word(data, word);
  if (!tiles.empty() || !data.hierarchy) return tiles;
  tiles = data.hierarchy->leaves_of(0);
  std::string rest = word;
  for (std::size_t slash = rest.find('/'); slash != std::string::npos; slash = rest.find('/')) {
    const std::optional<int> meta = data.hierarchy->find(rest.substr(0, slash));
    if (!meta) break;
    tiles = tiles_in_both(tiles, data.hierarchy->leaves_of(*meta));
    rest.erase(0, slash + 1);
  }
  return tiles_in_both(tiles, tiles_of_one_word(data, rest));
}

std::vector<Tile> tiles_named(const Model::Data& data, const std::string& words) {
  if (std::vector<Tile> tiles = find_tiles(data, words); !tiles.empty()) return tiles;
  std::set<Tile> all;
  for (const std::string_view part : formats::split(words, ',')) {
    const std::string word(formats::trim(part));
    const std::vector<Tile> tiles = find_tiles(data, word);
    if (tiles.empty()) throw InputError(data.files.front().string() + ": " + unknown_name(data, word, {}));
    all.insert(tiles.begin(), tiles.end());
  }
  return {all.begin(), all.end()};
}

std::string unknown_name(const Model::Data& data, const std::string& word, std::vector<std::string> more) {
  for (const Look& look : data.values.looks) {
    more.push_back(look.tile.empty() ? look.name : look.tile);
    more.insert(more.end(), look.tags.begin(), look.tags.end());
  }
  if (data.hierarchy) {
    if (data.hierarchy->find(word)) return fmt::format("the meta-tile \"{}\" has no tile in use", word);
    for (const Hierarchy::Node& node : data.hierarchy->nodes) more.push_back(node.name);
  }
  return fmt::format("there is no tile, tag, colour or meta-tile \"{}\"{}", word,
                     formats::suggestion(word, more));
}

}  // namespace warpweave::model

warpweave::Brush warpweave::Model::brush(const std::string& name) const {
  Brush brush{name, model::tiles_named(*data_, name)};
  if (const model::Hierarchy* const tree = data_->hierarchy.get()) {
    for (const int meta : model::meta_tiles_above(*tree, brush.tiles, tree->find(name)))
      brush.ancestors.push_back({tree->nodes[meta].name, tree->leaves_of(meta)});
  }
  return brush;
}
