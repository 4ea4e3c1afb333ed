#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/error.hpp"

namespace warpweave {

/// A cell of a maze, counted from the top left.
struct MazePoint {
  int x = 0;
  int y = 0;

  bool operator==(const MazePoint& other) const = default;
};

/// Three different cells of a maze. The player goes from the start to the orb, and from there to the exit.
struct MazePlacement {
  MazePoint start;
  MazePoint orb;
  MazePoint exit;

  bool operator==(const MazePlacement& other) const = default;
};

/// One walks on floor alone, and steps left, right, up or down.
struct Maze {
  static constexpr int side = 16;
  enum class Ground : std::uint8_t { floor, wall, pit };

  /// Row after row. Start, orb and exit are floor. No wall is promised along the border, nor that every floor
  /// cell can be reached.
  std::array<Ground, std::size_t{side} * side> cells{};
  MazePlacement placement;
  /// Every cell from the start over the orb to the exit, both ends included. Each of the two legs is a
  /// shortest way, and of those one with the fewest turns. Empty if the maze cannot be played.
  std::vector<MazePoint> solution;

  /// The point must lie inside.
  Ground at(MazePoint point) const { return cells[point.y * side + point.x]; }
  bool operator==(const Maze& other) const = default;
};

/// Means over many mazes, each tried with several placements.
struct MazeScore {
  double reward = 0;
  /// The share of the tries that can be played.
  double playable = 0;
  /// Steps of a solution and the sum of its turns in degrees, over the tries that can be played.
  double solution_length = 0;
  double linearity = 0;
  double isolated_walls = 0;
  double pits = 0;
  /// The share of cells that are floor in just one of a maze and the most similar of 31 others.
  double diversity = 0;
};

/// Evolution strategies. The weights that come of it do not depend on `threads`, or on the machine.
struct MazeTraining {
  std::uint64_t seed = 0;
  /// 0 to 1,000,000.
  int iterations = 3000;
  /// Variants of the network that an iteration tries: an even number from 2 to 4,096.
  int population = 96;
  /// The deviation of the noise that makes a variant, 0.01 to 1, and the size of a step, 0.001 to 1. An
  /// untrained weight has the deviation 1.
  double sigma = 0.3;
  double learning_rate = 0.06;
  /// The reward falls with the distance from this many pits in a maze: 0 to 64.
  int pits = 0;
  /// The reward also falls as far as `MazeScore::diversity` is below this: 0 to 1. With 0, the network comes
  /// to make much the same maze of every latent point.
  double diversity = 0.25;
  /// 0 takes every core.
  int threads = 0;
  /// Set the flag, from any thread or a signal handler, to end after the last whole iteration.
  const std::atomic<bool>* cancel = nullptr;
  /// Called after each iteration, from 1, on any thread but never on two at once, with the mean reward of its
  /// variants.
  std::function<void(int iteration, double reward)> on_iteration = {};
};

/// A small deconvolutional network that turns a latent point into a maze. The same weights and arguments give
/// the same maze on every machine. Threads may share its const members, and copies are cheap. Members throw
/// InputError for a placement that is not three different cells of a maze, and for a value that is not
/// finite.
class MazeNetwork {
 public:
  /// The network is trained on values of mean 0 and variance 1, and reads them in steps of 1/32 from -4 to 4.
  using Latent = std::array<float, 100>;

  /// The trained weights that are built into the library.
  MazeNetwork();
  /// Reads what `save` wrote, and adds to `warnings` what looks wrong. Throws InputError.
  static MazeNetwork load(const std::filesystem::path& file, std::vector<std::string>& warnings);
  /// Random weights, to train from.
  static MazeNetwork untrained(std::uint64_t seed);

  /// Writes JSON, and makes missing folders. The file appears whole or not at all. Throws SystemError.
  void save(const std::filesystem::path& file) const;

  /// Goes on from the present weights, which are up to date whenever `on_iteration` is called. Returns the
  /// iterations done. Throws InputError for settings outside their limits.
  int train(const MazeTraining& training);
  /// On latent points and placements that training never uses, with every pit counted against the reward.
  MazeScore held_out_score() const;

  /// The Gaussian values that a seed stands for.
  static Latent latent(std::uint64_t seed);
  /// The maze at one point, playable or not.
  Maze draw(const Latent& latent, const MazePlacement& placement) const;
  /// The first playable maze among the seed's first `attempts` latent points, of which `latent(seed)` is the
  /// first.
  std::optional<Maze> sample(std::uint64_t seed, const MazePlacement& placement, int attempts = 1000) const;
  /// `count` mazes, playable or not, evenly spaced on the arc from one point to the other, with both ends.
  /// Throws InputError unless `count` is 2 to 1,024.
  std::vector<Maze> interpolate(const Latent& from, const Latent& to, int count,
                                const MazePlacement& placement) const;

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;
  explicit MazeNetwork(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace warpweave
