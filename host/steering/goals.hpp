#pragma once

#include "host/model/hierarchy/brushes.hpp"
#include "warpweave/steering.hpp"

/// Paths, one region and amounts, in terms of the values that a map shows. All of it throws InputError.
namespace warpweave::model {

/// For each value, a way as in host/control/walking.hpp. Without `words`, the tiles that have open sides or
/// the tag "walkable" are meant, and there may be none.
std::vector<std::uint8_t> ways_of_values(const Model::Data& data, std::span<const std::string> words);

/// Adds a warning if a walkable tile looks like a piece of road, but is open on all sides.
void warn_of_unstated_sides(const Model::Data& data, const Steering& steering,
                            std::vector<std::string>& warnings);

struct Goals {
  struct Bounds {
    std::string name;
    std::vector<Tile> tiles;
    std::int64_t least = 0;
    std::int64_t most = 0;
  };

  /// By value. Empty unless there is a path or one region.
  std::vector<std::uint8_t> ways;
  std::vector<Bounds> amounts;
};

bool has_goals(const Steering& steering);
Goals goals_of(const Model::Data& data, const Steering& steering, Size size);

/// The problem has a cell for each place of its maps.
void add_goals(const Model::Data& data, const Steering& steering, Problem& problem);

/// `ways` are by value.
void set_walkable(const Model::Data& data, std::span<const std::uint8_t> ways, Problem& problem);

}  // namespace warpweave::model
