#include "host/model/tiles/tile_names.hpp"

#include <fmt/core.h>

#include <set>

#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {

TileNames::TileNames(const std::vector<DeclaredTile>& tiles, const DeclaredHierarchy& hierarchy) {
  for (int number = 0; number < std::ssize(tiles); ++number) {
    const DeclaredTile& tile = tiles[number];
    const auto [known, is_new] = tiles_.emplace(tile.name, number);
    if (!is_new) {
      throw InputError(fmt::format("{}: the tile \"{}\" is declared twice, first at {}", tile.place,
                                   tile.name, tiles[known->second].place));
    }
    groups_["*"].push_back({number});
    groups_[tile.name].push_back({number});
    for (const std::string& tag : tile.tags) groups_[tag].push_back({number});
    if (tile.color) groups_[formats::color_text(*tile.color)].push_back({number});
  }
  for (const DeclaredMetaTile& meta : hierarchy) {
    if (groups_.contains(meta.name.text)) reject_taken_name(meta.name);
    groups_[meta.name.text];
  }
  for (auto meta = std::ssize(hierarchy) - 1; meta >= 0; --meta)
    groups_[hierarchy[meta].name.text] = resolve(hierarchy[meta].child_names());
}

Picks TileNames::resolve(std::span<const Word> words) const {
  Picks picks;
  std::set<std::pair<int, std::optional<int>>> seen;
  for (const Word& word : words) {
    for (const Pick& pick : resolve(word.text, word.place)) {
      if (seen.emplace(pick.tile, pick.variant).second) picks.push_back(pick);
    }
  }
  return picks;
}

Picks TileNames::resolve(const std::string& word, const std::string& place) const {
  if (const auto group = groups_.find(word); group != groups_.end()) return group->second;
  if (const std::optional<formats::Color> color = formats::parse_color(word);
      color && word.starts_with('#')) {
    if (const auto group = groups_.find(formats::color_text(*color)); group != groups_.end())
      return group->second;
  }
  const std::size_t space = word.rfind(' ');
  const std::int64_t variant =
      space == std::string::npos ? -1 : formats::parse_integer(word.substr(space)).value_or(-1);
  const std::string name(formats::trim(std::string_view(word).substr(0, variant < 0 ? word.size() : space)));
  if (const auto tile = tiles_.find(name); tile != tiles_.end()) {
    return {{tile->second, std::min<std::int64_t>(variant, Rules::max_tiles), place}};
  }
  std::vector<std::string> known;
  known.reserve(groups_.size());
  for (const auto& group : groups_) known.push_back(group.first);
  throw InputError(
      fmt::format("{}: there is no tile or tag \"{}\"{}", place, word, formats::suggestion(name, known)));
}

}  // namespace warpweave::model
