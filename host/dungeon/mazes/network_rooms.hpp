#pragma once

#include "host/dungeon/mazes/room_source.hpp"

namespace warpweave::dungeon {

class NetworkRooms final : public RoomSource {
 public:
  /// As for `network_rooms`.
  explicit NetworkRooms(std::filesystem::path weights);

  DrawnRoom room(std::uint64_t seed, const MazePlacement& placement, int effort) const override;
  std::uint64_t fingerprint() const override;
  std::vector<std::filesystem::path> files() const override;
  std::vector<std::string> warnings() const override { return warnings_; }

  /// `count` mazes from the room of one seed to that of another, or none if either has no room.
  std::vector<Maze> rooms_between(std::uint64_t seed, std::uint64_t last_seed, int count,
                                  const MazePlacement& placement, int effort) const;

 private:
  std::filesystem::path file_;
  std::vector<std::string> warnings_;
  MazeNetwork network_;
};

}  // namespace warpweave::dungeon
