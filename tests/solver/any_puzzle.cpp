#include "tests/solver/any_puzzle.hpp"

namespace warpweave::tests {
namespace {

Graph any_graph(int cells, int directions, Dice& dice) {
  Graph graph{cells, {}};
  for (int edge = pick(0, 2 * cells); edge > 0; --edge) {
    graph.edges.push_back({dice.below(cells), dice.below(cells), dice.below(directions)});
  }
  return graph;
}

Grid any_grid(Lattice lattice, int most_side) {
  Grid grid{pick(1, most_side), pick(1, most_side), 1, pick(0, 1) == 1, pick(0, 1) == 1, false, lattice};
  if (lattice == Lattice::cubic) {
    grid.height = (grid.height + 1) / 2;
    grid.depth = pick(1, 3);
    grid.wrap_z = pick(0, 1) == 1;
  } else if (lattice != Lattice::square) {
    grid.width += grid.wrap_x && grid.width % 2 == 1;
    grid.height += grid.wrap_y && grid.height % 2 == 1;
  }
  return grid;
}

}  // namespace

int pick(int low, int high) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1)); }

Puzzle any_puzzle(int most_tiles, int most_side) {
  Dice dice(pick(0, 1 << 20));
  const int kind = pick(-2, 6);
  const auto lattice = static_cast<Lattice>(std::clamp(kind, 0, 5));
  const int directions = kind == 6 ? 2 * pick(1, 4) : lattice == Lattice::square ? 4 : 6;
  const int tiles = pick(0, 2) == 0 ? pick(1, most_tiles) : pick(1, std::min(most_tiles, 12));
  const Rules rules = pick(0, 1) == 0
                          ? random_rules(tiles, pick(20, 80) * 4 / std::max(4, tiles / 3), directions, dice)
                          : labelled_rules(tiles, pick(2, 2 + tiles / 40), directions, dice.below(1000));
  Puzzle puzzle = kind == 6 ? Puzzle(rules, any_graph(pick(1, 2 * most_side), directions, dice))
                            : Puzzle(rules, any_grid(lattice, most_side));

  const Grid grid = puzzle.problem.grid();
  for (int restriction = pick(0, 2); restriction > 0; --restriction) {
    std::vector<Tile> allowed;
    for (int tile = 0; tile < tiles; ++tile) {
      if (dice.below(4) != 0) allowed.push_back(tile);
    }
    const bool whole_row = pick(0, 1) == 1;
    puzzle.restrict({whole_row ? 0 : dice.below(grid.width), dice.below(grid.height),
                     whole_row ? grid.width : 1, 1, 0, grid.depth},
                    allowed);
  }
  if (pick(0, 3) == 0) {
    const bool whole_row = pick(0, 1) == 1;
    puzzle.exclude(
        {whole_row ? 0 : dice.below(grid.width), dice.below(grid.height), whole_row ? grid.width : 1, 1});
  }
  return puzzle;
}

}  // namespace warpweave::tests
