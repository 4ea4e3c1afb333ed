#include "host/topology/lattice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "warpweave/error.hpp"

namespace warpweave {
namespace {

using kernels::Point;
using Steps = std::array<Point, kernels::max_lattice_directions>;

constexpr Steps box_steps = {{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};
constexpr Steps plain_row_steps = {{{1, 0}, {-1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {0, -1}}};
constexpr Steps pushed_row_steps = {{{1, 0}, {-1, 0}, {1, 1}, {0, -1}, {0, 1}, {1, -1}}};
constexpr Steps plain_column_steps = {{{1, 0}, {-1, -1}, {0, 1}, {0, -1}, {-1, 0}, {1, -1}}};
constexpr Steps pushed_column_steps = {{{1, 1}, {-1, 0}, {0, 1}, {0, -1}, {-1, 1}, {1, 0}}};

bool staggers_rows(Lattice lattice) {
  return lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_even_rows;
}

bool staggers_columns(Lattice lattice) {
  return lattice == Lattice::hex_odd_columns || lattice == Lattice::hex_even_columns;
}

const Steps& steps_of(Lattice lattice, int parity) {
  const bool odd_pushed = lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_odd_columns;
  const bool pushed = (parity == 1) == odd_pushed;
  if (staggers_rows(lattice)) return pushed ? pushed_row_steps : plain_row_steps;
  if (staggers_columns(lattice)) return pushed ? pushed_column_steps : plain_column_steps;
  return box_steps;
}

void require_possible(const Grid& grid) {
  for (const int side : {grid.width, grid.height, grid.depth}) {
    if (side < 1 || side > Problem::max_side) {
      throw InputError(
          fmt::format("each side of a map needs 1 to {} cells, not {}", Problem::max_side, side));
    }
  }
  if (Point{grid.width, grid.height, grid.depth}.volume() > Problem::max_cells) {
    throw InputError(fmt::format("a map of {} x {} x {} is past the limit of {} cells", grid.width,
                                 grid.height, grid.depth, Problem::max_cells));
  }
  if (grid.depth > 1 && grid.lattice != Lattice::cubic) {
    throw InputError(fmt::format("only a cubic grid can be {} cells deep", grid.depth));
  }
  if (staggers_rows(grid.lattice) && grid.wrap_y && grid.height % 2 != 0) {
    throw InputError(fmt::format("staggered rows wrap only at an even height, not {}", grid.height));
  }
  if (staggers_columns(grid.lattice) && grid.wrap_x && grid.width % 2 != 0) {
    throw InputError(fmt::format("staggered columns wrap only at an even width, not {}", grid.width));
  }
}

}  // namespace

kernels::Layout layout_of(const Grid& grid) {
  require_possible(grid);
  kernels::Layout layout;
  layout.size = {grid.width, grid.height, grid.depth};
  layout.wraps = {grid.wrap_x, grid.wrap_y, grid.wrap_z && grid.lattice == Lattice::cubic};
  layout.directions = grid.lattice == Lattice::square ? 4 : 6;
  layout.stagger = {staggers_columns(grid.lattice), staggers_rows(grid.lattice), 0};
  for (int parity = 0; parity < 2; ++parity) {
    std::copy_n(steps_of(grid.lattice, parity).begin(), layout.directions, layout.steps[parity]);
  }
  return layout;
}

const char* direction_name(Lattice lattice, Direction direction) {
  using Names = std::array<const char*, kernels::max_lattice_directions>;
  constexpr Names box = {"right", "left", "lower", "upper", "next layer's", "previous layer's"};
  constexpr Names rows = {"right", "left", "lower right", "upper left", "lower left", "upper right"};
  constexpr Names columns = {"lower right", "upper left", "lower", "upper", "lower left", "upper right"};
  if (staggers_rows(lattice)) return rows.at(direction);
  return staggers_columns(lattice) ? columns.at(direction) : box.at(direction);
}

}  // namespace warpweave
