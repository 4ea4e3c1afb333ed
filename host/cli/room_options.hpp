#pragma once

#include "host/cli/request.hpp"
#include "host/dungeon/mazes/room_source.hpp"

namespace warpweave::cli {

/// The options with which the solver takes the place of the maze network.
class RoomOptions {
 public:
  /// --rooms and those that need it. They write to this object.
  std::vector<Option> options();
  /// Its input is empty without --rooms. Throws InputError.
  dungeon::SolverRooms rooms() const;

 private:
  dungeon::SolverRooms rooms_;
  Request request_;
  /// The last option given of those that need --rooms.
  std::string dependent_;
};

}  // namespace warpweave::cli
