#pragma once

#include <cstdint>
#include <memory>
#include <span>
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

/// All that decides a map apart from its seed and the heuristic: rules, cells, and what each cell may hold.
/// Every member throws InputError for an argument that does not fit the rules or the cells.
class Problem {
 public:
  static constexpr std::int64_t max_cells = std::int64_t{1} << 32;
  static constexpr int max_side = 1 << 20;
  static constexpr int max_graph_cells = 1 << 18;
  static constexpr int max_edges_of_a_cell = 32;

  Problem(Rules rules, const Grid& grid);
  Problem(Rules rules, const Graph& graph);
  Problem(const Problem& other);
  Problem(Problem&& other) noexcept;
  Problem& operator=(Problem other) noexcept;
  ~Problem();

  const Rules& rules() const;
  /// For a graph, one row of all its cells.
  const Grid& grid() const;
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

  /// The library's own view of a problem.
  struct Data;
  const Data& data() const { return *data_; }

 private:
  std::unique_ptr<Data> data_;
};

}  // namespace warpweave
