#include "host/dungeon/mazes/maze_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/dungeon/json_writing.hpp"
#include "host/dungeon/mazes/agent.hpp"
#include "host/formats/json_node.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

constexpr std::string_view mazes_format = "warpweave-mazes";
/// In the order of `Maze::Ground`.
constexpr std::string_view ground_letters = ".#o";

std::array<std::string, Maze::side> rows_of(const Maze& maze) {
  std::array<std::string, Maze::side> rows;
  for (int cell = 0; cell < maze_cells; ++cell)
    rows[cell / Maze::side] += ground_letters[static_cast<int>(maze.cells[cell])];
  return rows;
}

std::string point_json(MazePoint point) { return fmt::format("[{}, {}]", point.x, point.y); }

std::string maze_json(const Maze& maze) {
  return fmt::format(R"({{
      "rows": {},
      "start": {},
      "orb": {},
      "exit": {},
      "playable": {},
      "solution": {},
      "measures": {}
    }})",
                     json_list(rows_of(maze), json_string, 8), point_json(maze.placement.start),
                     point_json(maze.placement.orb), point_json(maze.placement.exit), !maze.solution.empty(),
                     json_list(maze.solution, point_json), json_measures(measures_of(maze)));
}

Terrain read_terrain(const formats::JsonNode& rows) {
  if (rows.items().size() != Maze::side)
    rows.reject(fmt::format("a maze has {} rows, not {}", Maze::side, rows.items().size()));
  Terrain terrain;
  int cell = 0;
  for (const formats::JsonNode& row : rows.items()) {
    if (row.text().size() != Maze::side || row.text().find_first_not_of(ground_letters) != std::string::npos)
      row.reject(fmt::format("a row has {} characters: . for floor, # for wall and o for a pit", Maze::side));
    for (const char letter : row.text()) {
      if (letter != '.') (letter == '#' ? terrain.walls : terrain.pits).insert(cell);
      ++cell;
    }
  }
  return terrain;
}

MazePoint read_floor_point(const formats::JsonNode& node, const Terrain& terrain) {
  if (node.items().size() != 2) node.reject(fmt::format("\"{}\" needs [x, y]", node.key));
  const MazePoint point{static_cast<int>(node.items()[0].integer(0, last_cell)),
                        static_cast<int>(node.items()[1].integer(0, last_cell))};
  if (!terrain.floor().contains(number_of(point)))
    node.reject(fmt::format("\"{}\" must lie on floor", node.key));
  return point;
}

Maze read_one_maze(const formats::JsonNode& node, std::vector<std::string>& warnings) {
  const Terrain terrain = read_terrain(node.required("rows"));
  const MazePlacement placement{read_floor_point(node.required("start"), terrain),
                                read_floor_point(node.required("orb"), terrain),
                                read_floor_point(node.required("exit"), terrain)};
  node.warn_of_unknown_keys({"rows", "start", "orb", "exit", "playable", "solution", "measures"}, warnings);
  try {
    require_placement(placement);
  } catch (const InputError& error) {
    node.reject(error.what());
  }
  return maze_of(terrain, placement);
}

}  // namespace

Measures measures_of(const Maze& maze) {
  std::vector<Waypoint> path;
  std::vector<Footprint> cells;
  path.reserve(maze.solution.size());
  cells.reserve(maze.solution.size());
  for (const MazePoint point : maze.solution) {
    path.push_back({static_cast<double>(point.x), static_cast<double>(point.y)});
    cells.push_back({path.back().x, path.back().y});
  }
  return {static_cast<double>(std::ranges::count(maze.cells, Maze::Ground::floor)), length_of(path),
          spread_of(cells), linearity_of(path)};
}

std::string mazes_as_json(std::span<const Maze> mazes) {
  return fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": 1,\n  \"mazes\": {}\n}}\n", mazes_format,
                     json_list(mazes, maze_json, 4));
}

std::vector<Maze> read_maze_file(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const formats::JsonNode root = formats::read_json(file, warnings);
  root.require_format(mazes_format, 1);
  const formats::JsonNode& list = root.required("mazes");
  root.warn_of_unknown_keys({"format", "version", "mazes"}, warnings);
  if (list.items().empty() || list.items().size() > max_mazes_of_a_file)
    list.reject(
        fmt::format("a file holds from 1 to {} mazes, not {}", max_mazes_of_a_file, list.items().size()));
  std::vector<Maze> mazes;
  for (const formats::JsonNode& node : list.items()) mazes.push_back(read_one_maze(node, warnings));
  return mazes;
}

std::string mazes_as_text(std::span<const Maze> mazes) {
  std::string text;
  for (const Maze& maze : mazes) {
    if (!text.empty()) text += '\n';
    std::array<std::string, Maze::side> rows = rows_of(maze);
    const auto mark = [&](MazePoint at, char letter) { rows[at.y][at.x] = letter; };
    mark(maze.placement.start, 'S');
    mark(maze.placement.orb, 'O');
    mark(maze.placement.exit, 'E');
    for (const std::string& row : rows) text.append(row) += '\n';
  }
  return text;
}

}  // namespace warpweave::dungeon
