#pragma once

#include <map>

#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// The one place where rules, exclusions, borders and subsets find the tiles that a word stands for.
class TileNames {
 public:
  /// Throws InputError if two tiles have one name, or if a meta-tile has a taken name or an unknown child.
  explicit TileNames(const std::vector<DeclaredTile>& tiles, const DeclaredHierarchy& hierarchy = {});

  /// Takes a name, a tag, a declared colour or a meta-tile, "*" for all tiles, and "NAME 2" for one variant.
  /// Throws an InputError that starts with `place`.
  Picks resolve(const std::string& word, const std::string& place) const;
  /// Each pick once.
  Picks resolve(std::span<const Word> words) const;
  /// Throws InputError also if the words stand for too many tiles in all.
  std::vector<PairRule> resolve_rules(std::span<const ScopedRule> rules) const;

 private:
  std::map<std::string, int> tiles_;
  std::map<std::string, Picks> groups_;
};

}  // namespace warpweave::model
