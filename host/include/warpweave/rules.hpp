#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "warpweave/error.hpp"

namespace warpweave {

/// A tile's number, from 0.
using Tile = std::uint16_t;

/// A direction's number. Directions come in pairs: the opposite of `d` is `d ^ 1`.
using Direction = int;

/// The directions of square and cubic grids. x grows to the right, y downwards and z from layer to layer.
namespace direction {
inline constexpr Direction right = 0;
inline constexpr Direction left = 1;
inline constexpr Direction down = 2;
inline constexpr Direction up = 3;
inline constexpr Direction next_layer = 4;
inline constexpr Direction previous_layer = 5;
}  // namespace direction

/// Which tiles may be neighbours, and how often each should be chosen.
/// Every member throws InputError for an argument out of range.
class Rules {
 public:
  static constexpr int max_tiles = 32768;
  static constexpr int max_directions = 64;

  /// Tiles of weight 1 with no neighbours allowed yet. `directions` is even: 4 for square grids, 6 for
  /// cubic and hex grids, and one more than the highest odd label for a graph.
  explicit Rules(int tiles, int directions = 4);

  /// As they were given to the constructor.
  int tiles() const { return static_cast<int>(weights_.size()); }
  int directions() const { return directions_; }

  /// Lets `neighbour` stand next to `tile` in direction `towards`, and so `tile` on its opposite side.
  void allow(int tile, Direction towards, int neighbour);
  /// Takes back what `allow` gave.
  void forbid(int tile, Direction towards, int neighbour);
  /// Whether `neighbour` may stand next to `tile` in direction `towards`.
  bool allows(int tile, Direction towards, int neighbour) const;

  /// `weight` is finite and not negative. A tile of weight 0 appears only where it is forced.
  void set_weight(int tile, double weight);
  /// One for each tile. The span lasts as long as the rules.
  std::span<const double> weights() const { return weights_; }

  /// The tiles from `first` up to `end`.
  struct Group {
    int first = 0;
    int end = 0;
  };
  /// Groups may nest but not overlap. With any, a cell chooses in steps: first among the outermost groups and
  /// loose tiles that still have a possible tile, then within the chosen group. A group weighs as much as all
  /// its tiles, possible or not. A group or tile under 1e-30 of its group counts as weight 0.
  void add_group(Group group);
  /// The span lasts until the next `add_group`.
  std::span<const Group> groups() const { return groups_; }

  /// Names appear in explanations. A tile without one is called by its number.
  void set_name(int tile, std::string name);
  std::string name(int tile) const;

 private:
  friend struct Internals;

  std::size_t row_start(int tile, Direction towards) const;
  void require_tile(int tile) const;

  int directions_;
  std::size_t words_;
  std::vector<std::uint64_t> rows_;
  std::vector<double> weights_;
  std::vector<std::string> names_;
  std::vector<Group> groups_;
};

/// What a cell can be painted with: a tile in all its variants, a meta-tile, or any other set of tiles.
struct Brush {
  std::string name;
  std::vector<Tile> tiles;
  /// The meta-tiles above it, nearest first. Their own `ancestors` are not read.
  std::vector<Brush> ancestors = {};
};

}  // namespace warpweave
