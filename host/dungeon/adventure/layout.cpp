#include "host/dungeon/adventure/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "host/dungeon/adventure/posed_maze.hpp"
#include "host/dungeon/adventure/room_mazes.hpp"
#include "host/dungeon/adventure/site.hpp"

namespace warpweave::dungeon::adventure {
namespace {

constexpr int stair_length = 2;
/// What one room may try before the whole attempt is given up.
constexpr int mazes_per_room = 4;
constexpr std::size_t doors_per_maze = 24;

/// A door that could lead from a tile of a room.
struct Opening {
  Spot from;
  Heading heading;
  int score = 0;
};

struct PlacedRoom {
  PosedMaze posed;
  Spot door = {};
  /// Of a hallway, each once.
  std::vector<MazePoint> cells = {};
  /// Of a hallway, where the door meets it.
  MazePoint anchor = {};
};

std::vector<MazePoint> distinct_cells(const std::vector<MazePoint>& path) {
  std::array<bool, maze_cells> is_seen{};
  std::vector<MazePoint> cells;
  for (const MazePoint cell : path) {
    if (!std::exchange(is_seen[number_of(cell)], true)) cells.push_back(cell);
  }
  return cells;
}

class RoomPlacer {
 public:
  RoomPlacer(const Plan& plan, const RoomSource& source, Draws& draws, std::string& reason)
      : plan_(plan), source_(source), draws_(draws), reason_(reason), rooms_(plan.nodes.size()) {}

  std::optional<Layout> run(const IsMoot& is_moot) {
    place_hall();
    // All of a room's doors are settled before the rooms behind one of them can wall the others in.
    for (const Plan::Node& node : plan_.nodes) {
      for (const int child : node.children) {
        if (is_moot() || !place(child)) return std::nullopt;
      }
    }
    // Padding comes last, so it neither blocks a room nor changes where the rooms are.
    for (std::size_t room = 0; room < rooms_.size(); ++room) pad(static_cast<int>(room));
    return finish();
  }

 private:
  bool is_hallway(int room) const { return plan_.nodes[room].room.kind == Room::Kind::hallway; }

  void place_hall() {
    const int width = hall_widths[draws_.below(hall_widths.size())];
    const int height = 5 + 2 * static_cast<int>(draws_.below(5));
    hall_ = {{Site::side / 2 - width / 2, Site::side / 2 - height / 2, 1}, width, height};
    for (int& length : balcony_) length = 2 + static_cast<int>(draws_.below(height - 2));
    for_each_spot(hall_, [&](Spot spot) {
      site_.claim(spot, 0);
      site_.claim(on_level(spot, 2), 0);
    });
  }

  Opening hall_opening(int door) {
    const bool is_east = door % 2 == 1;
    const bool is_upstairs = door >= 2;
    const int row = static_cast<int>(draws_.below(is_upstairs ? balcony_[is_east] : hall_.height));
    const Spot from = moved(hall_.corner, {is_east ? hall_.width - 1 : 0, row});
    return {on_level(from, is_upstairs ? 2 : 1), is_east ? east : west};
  }

  /// Best are those with most space ahead, at the end of the longest walk, and furthest from the hall.
  std::vector<Opening> hallway_openings(int hallway) {
    const PlacedRoom& room = rooms_[hallway];
    std::vector<MazePoint> cells = {room.anchor};
    const PosedMaze::Distances walk = room.posed.spread(cells, [&](MazePoint cell, int /*steps*/) {
      const Spot spot = room.posed.spot_of(cell);
      return Site::is_inside(spot) && site_.owner(spot) == hallway && !site_.is_door(spot);
    });
    std::vector<Opening> openings;
    for (const MazePoint cell : cells) {
      const Spot from = room.posed.spot_of(cell);
      for (const Heading heading : headings) {
        if (!site_.has_space_for_door(from, heading)) continue;
        const int space = site_.free_run(from, heading, Maze::side + 2);
        if (space < Maze::side / 2) continue;
        const int remoteness = std::abs(from.x - Site::side / 2) + std::abs(from.y - Site::side / 2);
        const int chance = static_cast<int>(draws_.below(8));
        openings.push_back({from, heading, 3 * space + walk[number_of(cell)] + remoteness / 4 + chance});
      }
    }
    std::ranges::stable_sort(openings, std::greater(), &Opening::score);
    if (openings.size() > doors_per_maze) openings.resize(doors_per_maze);
    return openings;
  }

  bool place(int room) {
    const Plan::Node& node = plan_.nodes[room];
    reason_.clear();
    for (int tried = 0; tried < mazes_per_room; ++tried) {
      const std::vector<Opening> openings =
          node.room.parent == 0 ? std::vector{hall_opening(node.door)} : hallway_openings(node.room.parent);
      if (openings.empty()) break;
      DrawnRoom drawn = draw_room(source_, draws_);
      if (!drawn.maze) {
        reason_ = fmt::format("there is no maze for \"{}\": {}", node.room.name, drawn.reason);
        if (drawn.impossible) continue;
        return false;
      }
      rooms_[room] = {.posed = {std::move(*drawn.maze)}};
      if (is_hallway(room)) rooms_[room].cells = distinct_cells(rooms_[room].posed.maze.solution);
      if (std::ranges::any_of(openings, [&](const Opening& opening) { return attach(room, opening); }))
        return true;
      reason_.clear();
    }
    if (reason_.empty()) {
      reason_ = fmt::format(R"("{}" finds no space beside "{}")", node.room.name,
                            plan_.nodes[node.room.parent].room.name);
    }
    return false;
  }

  /// A hallway may meet its door with any of its three landmarks, and a puzzle room with its start.
  bool attach(int room, const Opening& opening) {
    PlacedRoom& placed = rooms_[room];
    const MazePlacement& placement = placed.posed.maze.placement;
    const std::array anchors = {placement.start, placement.orb, placement.exit};
    std::array<int, std::size_t{3} * PosedMaze::poses> all_choices{};
    const std::span choices = std::span(all_choices).first(PosedMaze::poses * (is_hallway(room) ? 3 : 1));
    std::iota(choices.begin(), choices.end(), 0);
    draws_.shuffle(std::span<int>(choices));
    for (const int choice : choices) {
      placed.anchor = anchors[choice / PosedMaze::poses];
      placed.posed.pose = choice % PosedMaze::poses;
      placed.posed.put(placed.anchor, moved(opening.from, opening.heading, 2));
      if (!claim_tiles(room)) continue;
      placed.door = moved(opening.from, opening.heading);
      site_.claim_door(placed.door, room);
      return true;
    }
    return false;
  }

  /// Takes all of the room's tiles, or none.
  bool claim_tiles(int room) {
    const PlacedRoom& placed = rooms_[room];
    if (is_hallway(room)) {
      const auto fits = [&](MazePoint cell) { return site_.has_space(placed.posed.spot_of(cell), room); };
      if (!std::ranges::all_of(placed.cells, fits)) return false;
      for (const MazePoint cell : placed.cells) site_.claim(placed.posed.spot_of(cell), room);
      return true;
    }
    // These tiles and those around them cover the maze and its walls.
    for (int y = 0; y < Maze::side; y += 3) {
      for (int x = 0; x < Maze::side; x += 3) {
        if (!site_.has_space(moved(placed.posed.corner, {x, y}), room)) return false;
      }
    }
    for_each_spot({placed.posed.corner, Maze::side, Maze::side}, [&](Spot spot) { site_.claim(spot, room); });
    return true;
  }

  void pad(int room) {
    PlacedRoom& placed = rooms_[room];
    const int padding = plan_.nodes[room].padding;
    if (padding == 0) return;
    placed.posed.spread(placed.cells, [&](MazePoint cell, int steps) {
      return steps <= padding && site_.has_space(placed.posed.spot_of(cell), room);
    });
    for (const MazePoint cell : placed.cells) site_.claim(placed.posed.spot_of(cell), room);
  }

  Box bounds_of(int room) const {
    const PlacedRoom& placed = rooms_[room];
    if (room == 0) return hall_;
    if (!is_hallway(room)) return {placed.posed.corner, Maze::side, Maze::side};
    Box box;
    for (const MazePoint cell : placed.cells) box = bounds_with(box, placed.posed.spot_of(cell));
    return box;
  }

  void build_hall(Adventure& made) const {
    const auto set = [&](Spot spot, Ground ground) { made.tiles[index_of(made, spot)] = ground; };
    for_each_spot(hall_, [&](Spot spot) {
      const int x = spot.x - hall_.corner.x;
      const int y = spot.y - hall_.corner.y;
      const bool is_balcony =
          y == 0 || (x == 0 && y < balcony_[0]) || (x == hall_.width - 1 && y < balcony_[1]);
      set(spot, x == hall_.width / 2 && y >= 1 && y <= stair_length ? Ground::stairs : Ground::floor);
      set(on_level(spot, 2), is_balcony ? Ground::floor : Ground::open);
    });
    made.start = made.rooms[0].entry = moved(hall_.corner, {hall_.width / 2, hall_.height - 1});
  }

  void build_room(int room, Adventure& made) const {
    const PlacedRoom& placed = rooms_[room];
    const Maze& maze = placed.posed.maze;
    const auto set = [&](MazePoint cell, Ground ground) {
      made.tiles[index_of(made, placed.posed.spot_of(cell))] = ground;
    };
    made.rooms[room].entry = placed.door;
    made.tiles[index_of(made, placed.door)] = Ground::door;
    for (const MazePoint cell : maze.solution) made.rooms[room].path.push_back(placed.posed.spot_of(cell));
    std::vector<MazePoint> floor = placed.cells;
    if (!is_hallway(room)) {
      // Floor that nobody can reach becomes wall.
      for (int cell = 0; cell < maze_cells; ++cell)
        set(maze_point_of(cell), maze.cells[cell] == Maze::Ground::pit ? Ground::pit : Ground::wall);
      floor = {maze.placement.start};
      placed.posed.spread(floor, [](MazePoint /*cell*/, int /*steps*/) { return true; });
    }
    for (const MazePoint cell : floor) set(cell, Ground::floor);
  }

  /// Moves everything into the least box that holds it and its walls.
  Layout finish() {
    Box whole;
    for (int room = 0; room < std::ssize(rooms_); ++room) {
      const Box box = widened(bounds_of(room), 1);
      whole = bounds_with(bounds_with(whole, box.corner), moved(box.corner, {box.width - 1, box.height - 1}));
    }
    const Heading shift{-whole.corner.x, -whole.corner.y};
    hall_.corner = moved(hall_.corner, shift);
    Layout layout;
    Adventure& made = layout.adventure;
    made.width = whole.width;
    made.height = whole.height;
    made.tiles.assign(static_cast<std::size_t>(Adventure::levels) * made.width * made.height,
                      Ground::nothing);
    made.attributes = plan_.attributes;
    for (int room = 0; room < std::ssize(rooms_); ++room) {
      PosedMaze& posed = rooms_[room].posed;
      posed.corner = moved(posed.corner, shift);
      rooms_[room].door = moved(rooms_[room].door, shift);
      made.rooms.push_back(plan_.nodes[room].room);
      made.rooms[room].box = bounds_of(room);
      const MazePlacement& placement = posed.maze.placement;
      layout.landmarks.push_back(
          {posed.spot_of(placement.start), posed.spot_of(placement.orb), posed.spot_of(placement.exit)});
      if (room > 0) build_room(room, made);
    }
    build_hall(made);
    return layout;
  }

  const Plan& plan_;
  const RoomSource& source_;
  Draws& draws_;
  std::string& reason_;
  Site site_;
  std::vector<PlacedRoom> rooms_;
  Box hall_;
  /// How far it runs down the west and the east side.
  std::array<int, 2> balcony_{};
};

}  // namespace

std::optional<Layout> lay_out(const Plan& plan, const RoomSource& source, Draws& draws, const IsMoot& is_moot,
                              std::string& reason) {
  return RoomPlacer(plan, source, draws, reason).run(is_moot);
}

}  // namespace warpweave::dungeon::adventure
