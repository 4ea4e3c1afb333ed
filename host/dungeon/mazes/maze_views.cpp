#include "host/dungeon/mazes/maze_views.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "host/dungeon/mazes/bitboard.hpp"
#include "host/dungeon/painting.hpp"
#include "host/dungeon/voxel_pieces.hpp"
#include "host/formats/lettering.hpp"
#include "host/model/maps/voxel_mesh.hpp"

namespace warpweave::dungeon {
namespace {

/// What a cell shows. The first three are those of `Maze::Ground`.
enum class Piece : std::uint8_t { floor, wall, pit, trail, start, orb, exit, gap };

struct PieceLook {
  const char* name;
  formats::Color color;
  const char* letter = "";
};

constexpr std::array<PieceLook, 7> piece_looks{{{"floor", 0xffd8e6ee},
                                                {"wall", 0xff5c4a42},
                                                {"pit", 0xff1a1416},
                                                {"solution", 0xff3c96eb},
                                                {"start", 0xff50912d, "S"},
                                                {"orb", 0xffc8692d, "O"},
                                                {"exit", 0xff3737c8, "E"}}};

const PieceLook& look_of(Piece piece) { return piece_looks[static_cast<int>(piece)]; }

constexpr int mazes_in_a_row = 5;
constexpr int maze_pitch = Maze::side + 1;

MazePoint corner_of_maze(int number) {
  return {number % mazes_in_a_row * maze_pitch, number / mazes_in_a_row * maze_pitch};
}

formats::Raster<Piece> pieces_of(std::span<const Maze> mazes) {
  const int count = static_cast<int>(mazes.size());
  formats::Raster<Piece> pieces(std::min(count, mazes_in_a_row) * maze_pitch - 1,
                                corner_of_maze(count - 1).y + Maze::side, Piece::gap);
  for (int number = 0; number < count; ++number) {
    const Maze& maze = mazes[number];
    const MazePoint corner = corner_of_maze(number);
    const auto put = [&](MazePoint at, Piece piece) { pieces.at(corner.x + at.x, corner.y + at.y) = piece; };
    for (int cell = 0; cell < maze_cells; ++cell)
      put(maze_point_of(cell), static_cast<Piece>(maze.cells[cell]));
    for (const MazePoint point : maze.solution) put(point, Piece::trail);
    put(maze.placement.start, Piece::start);
    put(maze.placement.orb, Piece::orb);
    put(maze.placement.exit, Piece::exit);
  }
  return pieces;
}

constexpr Size piece_block{4, 4, 6};

/// Which piece's colour a voxel of `piece` has.
Piece piece_shown(Piece piece, int x, int y, int z) {
  constexpr int floor_layers = 2;
  const bool is_central = x > 0 && x < piece_block.width - 1 && y > 0 && y < piece_block.height - 1;
  if (piece == Piece::wall || piece == Piece::gap) return piece;
  if (piece == Piece::pit) return z == 0 ? piece : Piece::gap;
  if (z < floor_layers) return is_central && z == floor_layers - 1 ? piece : Piece::floor;
  return is_central && piece >= Piece::start && z < piece_block.depth - 1 ? piece : Piece::gap;
}

formats::Color voxel_color(Piece piece, int x, int y, int z) {
  const Piece shown = piece_shown(piece, x, y, z);
  return shown == Piece::gap ? 0 : look_of(shown).color;
}

model::Solids maze_solids() {
  return solids_of_pieces(static_cast<int>(Piece::gap) + 1, piece_block, voxel_color);
}

}  // namespace

formats::Image draw_mazes(std::span<const Maze> mazes) {
  constexpr int cell = 12;
  constexpr int trail_inset = 4;
  const formats::Raster<Piece> pieces = pieces_of(mazes);
  formats::Image image(pieces.width * cell, pieces.height * cell, 0xffffffff);
  const auto fill = [&](MazePoint a, MazePoint b, int inset, formats::Color color) {
    fill_rectangle(image, std::min(a.x, b.x) * cell + inset, std::min(a.y, b.y) * cell + inset,
                   (std::abs(a.x - b.x) + 1) * cell - 2 * inset, (std::abs(a.y - b.y) + 1) * cell - 2 * inset,
                   color);
  };
  pieces.for_each_place([&](int x, int y, int /*z*/) {
    const Piece piece = pieces.at(x, y);
    if (piece != Piece::gap)
      fill({x, y}, {x, y}, 0, look_of(piece == Piece::wall ? piece : Piece::floor).color);
    if (piece == Piece::pit) fill({x, y}, {x, y}, 2, look_of(piece).color);
  });
  for (int number = 0; number < std::ssize(mazes); ++number) {
    const std::vector<MazePoint>& way = mazes[number].solution;
    const MazePoint corner = corner_of_maze(number);
    const auto placed = [&](MazePoint at) { return MazePoint{corner.x + at.x, corner.y + at.y}; };
    for (std::size_t i = 1; i < way.size(); ++i)
      fill(placed(way[i - 1]), placed(way[i]), trail_inset, look_of(Piece::trail).color);
  }
  pieces.for_each_place([&](int x, int y, int /*z*/) {
    if (pieces.at(x, y) < Piece::start || pieces.at(x, y) == Piece::gap) return;
    const PieceLook& look = look_of(pieces.at(x, y));
    fill({x, y}, {x, y}, 0, look.color);
    formats::draw_text(image, x * cell + 3, y * cell + 2, cell, look.letter, 0xffffffff);
  });
  return image;
}

formats::GltfScene scene_of_mazes(std::span<const Maze> mazes) {
  const model::Solids solids = maze_solids();
  formats::Raster<Piece> pieces = pieces_of(mazes);
  formats::GltfScene scene;
  scene.size = {pieces.width, pieces.height, 1};
  for (int piece = 0; piece < std::ssize(piece_looks); ++piece)
    scene.meshes.push_back({piece_looks[piece].name, model::voxel_mesh(solids, piece, {1, 1.5F, 1})});
  scene.for_each_instance = [pieces = std::move(pieces)](const auto& visit) {
    pieces.for_each_place([&](int x, int y, int /*z*/) {
      if (pieces.at(x, y) == Piece::gap) return;
      visit({static_cast<int>(pieces.at(x, y)), {static_cast<float>(x), 0, static_cast<float>(y)}});
    });
  };
  return scene;
}

void write_mazes_as_voxels(std::span<const Maze> mazes, const formats::ByteSink& sink) {
  write_pieces_as_voxels<piece_block, Piece>(maze_solids(), std::array{pieces_of(mazes)}, sink);
}

}  // namespace warpweave::dungeon
