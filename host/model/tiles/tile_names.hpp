#pragma once

#include <map>

#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// The one place where rules, exclusions, borders and subsets find the tiles that a word stands for.
class TileNames {
 public:
  /// Throws InputError if two tiles have one name.
  explicit TileNames(const std::vector<DeclaredTile>& tiles);

  /// Takes a name or a tag, "*" for all tiles, and "NAME 2" for one variant. Throws an InputError that starts
  /// with `place`.
  Picks resolve(const std::string& word, const std::string& place) const;

 private:
  std::map<std::string, int> tiles_;
  std::map<std::string, Picks> groups_;
};

}  // namespace warpweave::model
