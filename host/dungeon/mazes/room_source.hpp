#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/mazes.hpp"
#include "warpweave/model.hpp"

namespace warpweave::dungeon {

struct DrawnRoom {
  /// Playable. Empty if the attempts ran out, or if none can exist.
  std::optional<Maze> maze;
  std::uint64_t attempts = 0;
  /// Whether it is proved that no seed gives a room with this placement.
  bool impossible = false;
  /// Why there is no maze.
  std::string reason;
};

/// Where playable mazes come from. Threads may share it.
class RoomSource {
 public:
  virtual ~RoomSource() = default;

  /// The room depends on the source, the seed and the placement alone: more effort never changes one that
  /// less has found. Throws InputError unless the placement is three different cells of a maze.
  virtual DrawnRoom room(std::uint64_t seed, const MazePlacement& placement, int effort) const = 0;
  /// A hash of all that decides its rooms.
  virtual std::uint64_t fingerprint() const = 0;
  /// Every file that was read.
  virtual std::vector<std::filesystem::path> files() const = 0;
  virtual std::vector<std::string> warnings() const = 0;
};

/// Mazes of a network: that of the file, or the shipped one if the path is empty. Throws InputError.
std::unique_ptr<RoomSource> network_rooms(const std::filesystem::path& weights = {});

/// A flat model of square cells whose maps serve as rooms.
struct SolverRooms {
  std::filesystem::path input;
  ModelOptions options = {};
  /// What becomes floor, as in `Steering::walkable`. Empty for what the tile set itself calls walkable.
  std::vector<std::string> walkable = {};
  /// What becomes a pit, as for `Model::brush`. All else is wall.
  std::string pits = {};
};

/// Maps of the solver, each with a path through start, orb and exit. Throws InputError.
std::unique_ptr<RoomSource> solver_rooms(const SolverRooms& rooms);

}  // namespace warpweave::dungeon
