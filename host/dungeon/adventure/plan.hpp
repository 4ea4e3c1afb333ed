#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/dungeon/adventure/grammar.hpp"
#include "host/dungeon/adventure/terms.hpp"

namespace warpweave::dungeon::adventure {

/// A control graph that has been checked: a tree, whose puzzles can be solved one after the other.
struct Plan {
  static constexpr std::size_t max_rooms = 64;
  static constexpr int max_padding = 256;

  struct Node {
    /// With its name, kind, parent, phase and attributes, and its puzzle if the graph gives one.
    Room room;
    std::vector<int> children = {};
    /// For a child of the entrance, 0 to 3 for the doors A to D.
    int door = 0;
    int padding = 0;
    int phase = 0;
    Thing::Kind reward = Thing::Kind::treasure;
  };

  /// Depth first from the entrance.
  std::vector<Node> nodes;
  /// The puzzle rooms, in an order in which the player has the abilities for each.
  std::vector<int> progression;
  LevelGraph::Attributes attributes;
};

/// Throws InputError.
Plan read_plan(const LevelGraph& graph, std::span<const Phase> phases, int padding,
               std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::adventure
