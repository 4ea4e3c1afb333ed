#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "warpweave/rules.hpp"

namespace warpweave {

/// What a map holds in a cell that its problem excludes.
inline constexpr Tile no_tile = 0xFFFF;

/// How a grid's cells touch. A hex lattice is named after the rows or columns that are pushed half a
/// cell right or down. Its directions 0, 2 and 4 are right, lower right and lower left when rows are
/// staggered, and lower right, down and lower left when columns are.
enum class Lattice { square, cubic, hex_odd_rows, hex_even_rows, hex_odd_columns, hex_even_columns };

/// A regular grid. Cell (x, y, z) has the number `(z * height + y) * width + x`.
struct Grid {
  int width = 1;
  int height = 1;
  int depth = 1;
  bool wrap_x = false;
  bool wrap_y = false;
  bool wrap_z = false;
  Lattice lattice = Lattice::square;
};

/// Cells joined by labelled edges. Cell `i` has the coordinates (i, 0, 0).
struct Graph {
  /// Cell `to` lies in direction `towards` from cell `from`.
  struct Edge {
    int from = 0;
    int to = 0;
    Direction towards = 0;
  };
  int cells = 0;
  std::vector<Edge> edges;
  /// For explanations. A direction without one is called by its number.
  std::vector<std::string> direction_names = {};
};

/// A cell's coordinates, from 0 at the top left of the bottom layer.
struct Cell {
  int x = 0;
  int y = 0;
  int z = 0;
};

/// A box of cells: its first corner and its size.
struct Region {
  int x = 0;
  int y = 0;
  int width = 1;
  int height = 1;
  int z = 0;
  int depth = 1;
};

/// A tile that can be walked on. One can step between two such neighbours if each is open towards the other.
struct Walkable {
  Tile tile = 0;
  /// Bit `d` opens direction `d`. A graph's directions from 6 on are always open.
  std::uint8_t sides = 0x3F;
};

/// Scores a map; higher is better. Only two scores with the same `changed` are ever compared, so it may leave
/// out whatever the cells of that box cannot affect. Several threads may call it at once, each for another
/// map.
using Fitness = std::function<double(std::span<const Tile> tiles, const Region& changed)>;

/// All that decides a map apart from its seed and the heuristic: rules, cells, and what each cell may hold.
/// Every member throws InputError for an argument that does not fit the rules or the cells.
class Problem {
 public:
  static constexpr std::int64_t max_cells = std::int64_t{1} << 32;
  /// For a map with a path, one region, an amount or a fitness.
  static constexpr std::int64_t max_cells_with_goals = std::int64_t{1} << 28;
  static constexpr int max_side = 1 << 20;
  static constexpr int max_graph_cells = 1 << 18;
  static constexpr int max_edges_of_a_cell = 32;

  /// Every cell may hold every tile. The rules have as many directions as the lattice or the graph.
  Problem(Rules rules, const Grid& grid);
  Problem(Rules rules, const Graph& graph);
  Problem(const Problem& other);
  /// Leaves `other` fit only to be assigned to or destroyed.
  Problem(Problem&& other) noexcept;
  Problem& operator=(Problem other) noexcept;
  ~Problem();

  /// Those given to the constructor.
  const Rules& rules() const;
  /// For a graph, one row of all its cells.
  const Grid& grid() const;
  /// Excluded cells count too.
  std::int64_t cells() const;

  /// Narrows the cells of `region` to those of their tiles that are in `allowed`.
  void restrict(const Region& region, std::span<const Tile> allowed);
  /// Takes the cells of `region` out of the map, for shapes other than boxes. They get `no_tile`, whatever
  /// their restrictions, and no rule holds between them and their neighbours.
  void exclude(const Region& region);
  /// Whether any cell is excluded.
  bool is_masked() const;
  /// Gives the cells of `region` their own weights, one for each tile. The last call for a cell holds.
  void set_weights(const Region& region, std::span<const double> weights);

  /// Says which tiles can be walked on. Call it once, before `add_path` and `require_connected`.
  void set_walkable(std::span<const Walkable> tiles);
  /// Each map gets its own random path through all the key points, which is made of walkable tiles.
  void add_path(std::span<const Cell> key_points);
  /// One can walk from any walkable tile of a map to any other.
  void require_connected();
  /// From `least` to `most` cells of a map hold one of `tiles`. Explanations call them `name`.
  void bound_amount(std::span<const Tile> tiles, std::int64_t least, std::int64_t most, std::string name);
  /// Each map then has `tries` random boxes of `side` cells a side solved again, and keeps those that raise
  /// its fitness and hold to all else that is asked.
  void set_fitness(Fitness fitness, std::int64_t tries, int side = 4);

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;

  std::unique_ptr<Data> data_;
};

}  // namespace warpweave
