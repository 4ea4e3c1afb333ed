#include "host/cli/room_options.hpp"

#include "host/cli/values.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {

std::vector<Option> RoomOptions::options() {
  using Text = const std::string&;
  std::vector<Option> options{
      {"--walkable", "TILES", "With --rooms: what becomes floor (default: what the set calls walkable)",
       [this](Text text) { rooms_.walkable.push_back(text); }},
      {"--pits", "TILES", "With --rooms: what becomes a pit; all else is wall",
       [this](Text text) { rooms_.pits += rooms_.pits.empty() ? text : "," + text; }}};
  for (Option& option : model_options(request_).options) {
    const std::string& name = option.names;
    if (name != "--hex" && name != "--mask" && name != "--graph" && name != "--grid")
      options.push_back(std::move(option));
  }
  for (Option& option : options) {
    option.take = [this, name = option.names, take = option.take](Text text) {
      dependent_ = name;
      take(text);
    };
  }
  options.insert(options.begin(),
                 {"--rooms", "INPUT", "Let the solver make the mazes, from this example or tile set",
                  [this](Text text) { rooms_.input = read_path(text); }});
  return options;
}

dungeon::SolverRooms RoomOptions::rooms() const {
  if (rooms_.input.empty() && !dependent_.empty()) throw InputError(dependent_ + " needs --rooms");
  dungeon::SolverRooms rooms = rooms_;
  rooms.options = request_.model;
  return rooms;
}

}  // namespace warpweave::cli
