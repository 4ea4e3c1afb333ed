#pragma once

#include <optional>

#include "host/dungeon/level.hpp"
#include "host/dungeon/mazes/placements.hpp"
#include "host/dungeon/mazes/room_source.hpp"

/// Mazes as levels, for batches and the viewer.
namespace warpweave::dungeon {

struct MazeSampling {
  /// Empty for the shipped network.
  std::filesystem::path weights = {};
  /// If it has an input, the solver takes the network's place.
  SolverRooms solver = {};
  PlacementWish placement = {};
  /// Above 1, a level is this many mazes on the way from its seed's to that of `last_seed`, or else of the
  /// next seed.
  int mazes = 1;
  std::optional<std::uint64_t> last_seed = {};
};

/// Throws InputError.
std::unique_ptr<Generator> maze_generator(const MazeSampling& sampling = {});

/// Opens a .json of its levels. Throws InputError.
std::shared_ptr<const Level> read_mazes(const std::filesystem::path& file,
                                        std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon
