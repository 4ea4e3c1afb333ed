#pragma once

#include <string>
#include <vector>

#include "tests/solver/reference.hpp"

namespace warpweave::tests {

/// SplitMix64, so that the puzzles are the same with every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}
  int below(int bound);

 private:
  std::uint64_t state_;
};

/// Tiles with a label on each side, which fit where the labels are equal.
Rules rules_of_labels(const std::vector<std::vector<int>>& labels_of_tiles);

/// Tiles with random labels and weights. Fewer labels make easier rules. Tile 0 fits beside itself.
Rules labelled_rules(int tiles, int labels, int directions = 4, std::uint64_t seed = 1);

/// Each pair is allowed with a chance of `percent`. Some weights are 0.
Rules random_rules(int tiles, int percent, int directions, Dice& dice);

/// Tile `t` fits as tile `t % base.tiles()` of the base does, so hard rules can be had at any width.
Rules widened(const Rules& base, int tiles);

Rules free_rules(const std::vector<double>& weights);
Rules chessboard_rules();
/// The four corners of a line, and an empty tile. The lines must close, which a wrap makes very hard.
Rules corner_rules();
/// Neighbours differ. Three colours often leave a cell with none.
Rules colouring_rules(int colours = 3);

Grid square(int width, int height, bool wrap = false);

struct Case {
  std::string name;
  Puzzle puzzle;
  Heuristic heuristic = Heuristic::entropy;
};

/// Small puzzles on both sides of every width at which a back end changes its method.
std::vector<Case> width_cases();
/// Every heuristic, lattice, and kind of restriction, and maps of several windows.
std::vector<Case> feature_cases();

SolverOptions on(Backend backend, Heuristic heuristic = Heuristic::entropy, int threads = 1);
/// The maps of seeds 1 to `count`.
std::vector<Map> solve_all(const Problem& problem, const SolverOptions& options, int count);
/// Outcome, attempts and every tile of each map, as text that a failed comparison can show.
std::string describe(const std::vector<Map>& maps);

}  // namespace warpweave::tests
