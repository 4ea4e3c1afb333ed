#include "host/solve/watch.hpp"

#include "tests/solver/backends.hpp"

namespace warpweave::tests {
namespace {

/// Keeps what a viewer would show.
class Spectator : public Watcher {
 public:
  Spectator(std::int64_t cells, int pace) : tiles(cells, no_tile), pace_(pace) {}

  int next_decisions() override { return pace_; }
  void on_sweep() override { std::fill(tiles.begin(), tiles.end(), no_tile); }
  void on_cell(kernels::i64 cell, std::span<const Tile> candidates) override {
    tiles[cell] = candidates.size() == 1 ? candidates.front() : no_tile;
    undecided_seen += candidates.size() > 1;
  }
  void on_windows(std::span<const WatchedWindow> windows) override {
    ++glimpses;
    most_windows = std::max(most_windows, windows.size());
    for (const WatchedWindow& window : windows) most_restarts = std::max(most_restarts, window.restarts);
  }

  std::vector<Tile> tiles;
  int glimpses = 0;
  int undecided_seen = 0;
  int most_restarts = 0;
  std::size_t most_windows = 0;

 private:
  int pace_;
};

class Watching : public OnEachBackend {
 protected:
  static Spectator watch(const Problem& problem, int pace) {
    Spectator spectator(problem.cells(), pace);
    const Map watched = solve_watched(problem, on(GetParam()), 1, spectator);
    EXPECT_EQ(watched.outcome, Outcome::solved);
    EXPECT_EQ(watched.tiles, Solver(problem, on(Backend::cpu)).solve(1).tiles);
    EXPECT_EQ(spectator.tiles, watched.tiles);
    return spectator;
  }
};
WARPWEAVE_ON_EACH_BACKEND(Watching);

TEST_P(Watching, ShowsEachDecisionOfASmallMap) {
  const Spectator spectator = watch(Problem(free_rules({1, 1, 1}), square(4, 3)), 1);
  EXPECT_EQ(spectator.glimpses, 12);
  EXPECT_EQ(spectator.undecided_seen, 11);
}

TEST_P(Watching, ShowsWindowsAndRestartsAndEndsWithTheSolversMap) {
  const Spectator spectator = watch(Problem(corner_rules(), square(80, 66)), 200);
  EXPECT_GT(spectator.most_windows, 1);
  EXPECT_GT(watch(Problem(colouring_rules(), square(70, 66)), 1000).most_restarts + spectator.most_restarts,
            0);
}

}  // namespace
}  // namespace warpweave::tests
