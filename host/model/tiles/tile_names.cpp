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
  // No more lie beneath the meta-tiles of a hierarchy that has the most levels and the most paths.
  constexpr std::size_t max_held = 1 << 21;
  std::size_t held = 0;
  for (auto meta = std::ssize(hierarchy) - 1; meta >= 0; --meta) {
    const Word& name = hierarchy[meta].name;
    held += (groups_[name.text] = resolve(hierarchy[meta].child_names())).size();
    if (held > max_held)
      reject_word(name, fmt::format("the meta-tiles hold more than {} tiles in all", max_held));
  }
}

Picks TileNames::resolve(std::span<const Word> words) const {
  Picks picks;
  std::vector<bool> seen_whole(tiles_.size());
  std::set<std::pair<int, int>> seen_variants;
  for (const Word& word : words) {
    for (const Pick& pick : resolve(word.text, word.place)) {
      if (pick.variant ? !seen_variants.emplace(pick.tile, *pick.variant).second : seen_whole[pick.tile])
        continue;
      if (!pick.variant) seen_whole[pick.tile] = true;
      picks.push_back(pick);
    }
  }
  return picks;
}

std::vector<PairRule> TileNames::resolve_rules(std::span<const ScopedRule> rules) const {
  constexpr std::size_t max_named = 1 << 24;
  std::size_t named = 0;
  const auto count = [&](std::span<const Word> words) {
    for (const Word& word : words) {
      const auto group = groups_.find(word.text);
      named += group == groups_.end() ? 1 : group->second.size();
      if (named > max_named)
        reject_word(
            word, fmt::format("the rules up to here name more than {} tiles in all; use sockets", max_named));
    }
  };
  for (const ScopedRule& rule : rules) {
    count(rule.tiles);
    count(rule.neighbours);
  }
  std::vector<PairRule> resolved;
  resolved.reserve(rules.size());
  for (const ScopedRule& rule : rules)
    resolved.push_back({resolve(rule.tiles), rule.directions, resolve(rule.neighbours)});
  return resolved;
}

Picks TileNames::resolve(const std::string& word, const std::string& place) const {
  if (const auto group = groups_.find(word); group != groups_.end()) return group->second;
  if (const std::optional<formats::Color> color = formats::parse_color(word)) {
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
