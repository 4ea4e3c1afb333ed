#pragma once

#include "host/formats/json_node.hpp"
#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// Reads the tiles of a JSON set, but for their looks. Every member throws InputError.
class JsonTiles {
 public:
  /// Refers to both.
  JsonTiles(const Compass& compass, std::vector<std::string>& warnings)
      : compass_(compass), warnings_(warnings) {}

  DeclaredTile tile_of(const formats::JsonNode& node) const;
  /// What a member's key means. None, and a warning, if it is no direction.
  std::vector<Direction> directions_of(const formats::JsonNode& member) const;
  Sockets sockets_of(const formats::JsonNode& node, Direction towards) const;
  /// One for each side of each rule in the list "allow" of `owner`, or else in its list "forbid".
  std::vector<ScopedRule> rules_of(const formats::JsonNode& owner, bool allows) const;

 private:
  void read_traits(const formats::JsonNode& node, DeclaredTile& tile) const;
  void read_poses(const formats::JsonNode& node, DeclaredTile& tile) const;
  void read_sockets(const formats::JsonNode& node, DeclaredTile& tile) const;
  void read_corners(const formats::JsonNode& node, DeclaredTile& tile) const;

  const Compass& compass_;
  std::vector<std::string>& warnings_;
};

/// An object's "color" or "colour". Throws InputError.
std::optional<formats::Color> stated_color(const formats::JsonNode& node);

}  // namespace warpweave::model
