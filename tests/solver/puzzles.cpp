#include "tests/solver/puzzles.hpp"

#include <cmath>

namespace warpweave::tests {
namespace {

Graph ring_with_chords(int cells, int directions) {
  Graph graph{cells, {}};
  Dice dice(5);
  for (int cell = 0; cell < cells; ++cell) {
    graph.edges.push_back({cell, (cell + 1) % cells, dice.below(directions)});
    if (cell % 3 == 0) graph.edges.push_back({cell, (cell + 5) % cells, dice.below(directions)});
  }
  return graph;
}

Puzzle restricted(Puzzle puzzle) {
  const Grid grid = puzzle.problem.grid();
  puzzle.restrict({0, grid.height - 1, grid.width, 1}, {0});
  puzzle.restrict({2, 1, 3, 2}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
  return puzzle;
}

/// Takes out a corner, and a slit that nearly cuts the map in two.
Puzzle masked(Puzzle puzzle) {
  const Grid grid = puzzle.problem.grid();
  puzzle.exclude({0, 0, grid.width / 3, grid.height / 2});
  puzzle.exclude({grid.width / 2, 1, 1, grid.height - 1});
  return puzzle;
}

Rules grouped(Rules rules) {
  for (const Rules::Group group : {Rules::Group{1, 9}, {3, 6}, {9, rules.tiles()}, {12, rules.tiles() - 2}})
    rules.add_group(group);
  return rules;
}

Puzzle reweighted(Puzzle puzzle) {
  std::vector<double> weights(puzzle.problem.rules().tiles());
  for (int x = 0; x < puzzle.problem.grid().width; x += 2) {
    for (size_t tile = 0; tile < weights.size(); ++tile)
      weights[tile] = static_cast<double>((tile * 7 + x) % 5);
    puzzle.problem.set_weights({x, 0, 1, puzzle.problem.grid().height - 1}, weights);
  }
  return puzzle;
}

}  // namespace

int Dice::below(int bound) {
  std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
  mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
  return static_cast<int>((mixed ^ (mixed >> 31)) % bound);
}

Rules rules_of_labels(const std::vector<std::vector<int>>& labels_of_tiles) {
  Rules rules(static_cast<int>(labels_of_tiles.size()), static_cast<int>(labels_of_tiles[0].size()));
  for (Direction side = 0; side < rules.directions(); side += 2) {
    for (int a = 0; a < rules.tiles(); ++a) {
      for (int b = 0; b < rules.tiles(); ++b) {
        if (labels_of_tiles[a][side] == labels_of_tiles[b][side + 1]) rules.allow(a, side, b);
      }
    }
  }
  return rules;
}

Rules labelled_rules(int tiles, int labels, int directions, std::uint64_t seed) {
  Dice dice(seed);
  std::vector<std::vector<int>> sides(tiles, std::vector<int>(directions));
  for (int tile = 1; tile < tiles; ++tile) {
    for (int& label : sides[tile]) label = dice.below(labels);
  }
  Rules rules = rules_of_labels(sides);
  for (int tile = 0; tile < tiles; ++tile) rules.set_weight(tile, 1 + dice.below(9));
  return rules;
}

Rules random_rules(int tiles, int percent, int directions, Dice& dice) {
  Rules rules(tiles, directions);
  for (int a = 0; a < tiles; ++a) {
    rules.set_weight(a, dice.below(4));
    for (Direction side = 0; side < directions; side += 2) {
      for (int b = 0; b < tiles; ++b) {
        if (dice.below(100) < percent) rules.allow(a, side, b);
      }
    }
  }
  return rules;
}

Rules widened(const Rules& base, int tiles) {
  Rules rules(tiles, base.directions());
  for (int a = 0; a < tiles; ++a) {
    rules.set_weight(a, 1 + a % 7);
    for (Direction side = 0; side < rules.directions(); side += 2) {
      for (int b = 0; b < tiles; ++b) {
        if (base.allows(a % base.tiles(), side, b % base.tiles())) rules.allow(a, side, b);
      }
    }
  }
  return rules;
}

Rules free_rules(const std::vector<double>& weights) {
  Rules rules = rules_of_labels({weights.size(), {0, 0, 0, 0}});
  for (int tile = 0; tile < rules.tiles(); ++tile) rules.set_weight(tile, weights[tile]);
  return rules;
}

Rules chessboard_rules() { return colouring_rules(2); }

Rules corner_rules() {
  return rules_of_labels({{1, 0, 1, 0}, {1, 0, 0, 1}, {0, 1, 1, 0}, {0, 1, 0, 1}, {0, 0, 0, 0}});
}

Rules colouring_rules(int colours) {
  Rules rules(colours);
  for (int a = 0; a < colours; ++a) {
    for (int b = 0; b < colours; ++b) {
      if (a == b) continue;
      rules.allow(a, direction::right, b);
      rules.allow(a, direction::down, b);
    }
  }
  return rules;
}

Grid square(int width, int height, bool wrap) { return {width, height, 1, wrap, wrap}; }

std::vector<Case> width_cases() {
  std::vector<Case> cases;
  for (const int tiles : {1,   2,   16,  17,  32,  33,  48,  49,  64,   65,   96,  97,
                          128, 129, 192, 193, 256, 257, 512, 513, 1024, 1025, 2049}) {
    const int labels = std::max(1, static_cast<int>(std::cbrt(tiles)));
    const int side = tiles > 256 ? 4 : 7;
    cases.push_back({std::to_string(tiles) + " tiles",
                     {labelled_rules(tiles, labels), square(side + 1, side, tiles % 2 == 0)},
                     tiles % 3 == 0 ? Heuristic::mrv : Heuristic::entropy});
  }
  for (const int tiles : {32, 33, 64, 65, 128, 129, 257}) {
    cases.push_back({std::to_string(tiles) + " tiles, cubic",
                     {labelled_rules(tiles, 2, 6), Grid{3, 3, 3, true, false, false, Lattice::cubic}}});
  }
  for (const int tiles : {30, 60, 120, 250, 300, 520}) {
    cases.push_back(
        {std::to_string(tiles) + " tiles, hard", {widened(corner_rules(), tiles), square(7, 7, true)}});
  }
  Dice dice(3);
  cases.push_back({"more than 255 supporters", {labelled_rules(600, 2), square(4, 3)}});
  cases.push_back({"wide, with several groups on a side", {random_rules(300, 6, 4, dice), square(4, 3)}});
  return cases;
}

std::vector<Case> feature_cases() {
  std::vector<Case> cases;
  for (const Heuristic heuristic : {Heuristic::entropy, Heuristic::mrv, Heuristic::scanline}) {
    const std::string name = "heuristic " + std::to_string(static_cast<int>(heuristic));
    cases.push_back({name, {labelled_rules(24, 3), square(13, 9)}, heuristic});
    cases.push_back({name + ", wrapped", {corner_rules(), square(12, 10, true)}, heuristic});
  }
  for (const Lattice lattice :
       {Lattice::hex_odd_rows, Lattice::hex_even_rows, Lattice::hex_odd_columns, Lattice::hex_even_columns}) {
    const bool wrap = lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_even_columns;
    cases.push_back({"hex " + std::to_string(static_cast<int>(lattice)),
                     {labelled_rules(40, 2, 6), Grid{8, 6, 1, wrap, wrap, false, lattice}}});
  }
  cases.push_back({"one cell, wrapped", {labelled_rules(20, 2), square(1, 1, true)}});
  cases.push_back({"two cells wide, wrapped", {labelled_rules(20, 2), square(2, 5, true)}});
  cases.push_back({"graph", {labelled_rules(30, 3, 10), ring_with_chords(40, 10)}});
  cases.push_back({"restricted", restricted({labelled_rules(24, 2), square(9, 7)})});
  cases.push_back({"restricted and wide", restricted({labelled_rules(300, 4), square(6, 5)})});
  cases.push_back({"masked", masked(restricted({labelled_rules(64, 3), square(9, 7, true)}))});
  cases.push_back({"masked windows", masked({labelled_rules(24, 3), square(90, 50)})});
  cases.push_back({"weights of each cell", reweighted({labelled_rules(20, 2), square(9, 7)})});
  cases.push_back({"groups", masked(reweighted({grouped(labelled_rules(20, 2)), square(9, 7)}))});
  cases.push_back({"wide groups", {grouped(labelled_rules(150, 3)), square(6, 5)}});
  cases.push_back({"weights of 0", {free_rules({0, 0, 0}), square(5, 5)}});
  cases.push_back({"restarts", {corner_rules(), square(31, 31, true)}});
  cases.push_back({"impossible", {chessboard_rules(), square(7, 6, true)}});
  cases.push_back({"windows", restricted({labelled_rules(24, 3), square(100, 42)})});
  cases.push_back({"windows that grow", {colouring_rules(), Grid{170, 100, 1, true, false}}});
  cases.push_back({"hex windows",
                   {labelled_rules(30, 2, 6), Grid{85, 50, 1, false, false, false, Lattice::hex_odd_rows}}});
  cases.push_back(
      {"cubic windows", {labelled_rules(32, 2, 6), Grid{17, 14, 18, false, false, false, Lattice::cubic}}});
  return cases;
}

SolverOptions on(Backend backend, Heuristic heuristic, int threads) {
  SolverOptions options;
  options.backend = backend;
  options.heuristic = heuristic;
  options.threads = threads;
  return options;
}

std::vector<Map> solve_all(const Problem& problem, const SolverOptions& options, int count) {
  std::vector<Map> maps;
  Solver(problem, options)
      .solve_batch(
          count, [](std::uint64_t i) { return i + 1; }, [&](Map&& map) { maps.push_back(std::move(map)); });
  return maps;
}

std::string describe(const std::vector<Map>& maps) {
  std::string text;
  for (const Map& map : maps) {
    text += "seed " + std::to_string(map.seed) + ": outcome " +
            std::to_string(static_cast<int>(map.outcome)) + " after " + std::to_string(map.attempts) + " " +
            map.reason + ":";
    for (const Tile tile : map.tiles) text += " " + std::to_string(tile);
    text += '\n';
  }
  return text;
}

}  // namespace warpweave::tests
