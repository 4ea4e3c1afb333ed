#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/dungeon/mazes/agent.hpp"
#include "host/dungeon/mazes/evolution.hpp"
#include "host/dungeon/mazes/latent_search.hpp"
#include "host/dungeon/mazes/reward.hpp"
#include "host/dungeon/mazes/weights_file.hpp"
#include "host/dungeon/restarts.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

using Latent = MazeNetwork::Latent;
using LatentVector = std::array<double, std::tuple_size_v<Latent>>;

void require_finite(const Latent& latent) {
  if (!std::ranges::all_of(latent, [](float value) { return std::isfinite(value); }))
    throw InputError("a latent point must be made of finite numbers");
}

/// Scales it to the length 1, unless it is 0, and returns the length that it had.
double normalise(LatentVector& vector) {
  double squares = 0;
  for (const double value : vector) squares += value * value;
  const double length = std::sqrt(squares);
  for (double& value : vector) value = length > 0 ? value / length : 0;
  return length;
}

/// Spherical interpolation. It halves the arc again and again, since square roots are the same on every
/// machine and sines are not.
Latent along_arc(const Latent& from, const Latent& to, double share) {
  LatentVector low;
  LatentVector high;
  std::ranges::copy(from, low.begin());
  std::ranges::copy(to, high.begin());
  const double length = (1 - share) * normalise(low) + share * normalise(high);
  for (int halving = 0; halving < 24; ++halving) {
    LatentVector middle;
    for (std::size_t i = 0; i < middle.size(); ++i) middle[i] = low[i] + high[i];
    normalise(middle);
    share *= 2;
    (share < 1 ? high : low) = middle;
    share -= std::floor(share);
  }
  Latent point;
  for (std::size_t i = 0; i < point.size(); ++i)
    point[i] = static_cast<float>(std::clamp(low[i] * length, -4.0, 4.0));
  return point;
}

}  // namespace

MazeNetwork::MazeNetwork() {
  static const auto shipped = std::make_shared<const Data>(dungeon::shipped_weights());
  data_ = shipped;
}

MazeNetwork MazeNetwork::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return MazeNetwork(std::make_shared<const Data>(dungeon::read_weights(file, warnings)));
}

MazeNetwork MazeNetwork::untrained(std::uint64_t seed) {
  Draws draws(seed, Draws::Purpose::training_mazes);
  return MazeNetwork(std::make_shared<const Data>(Data{dungeon::random_weights(draws)}));
}

void MazeNetwork::save(const std::filesystem::path& file) const { dungeon::write_weights(*data_, file); }

int MazeNetwork::train(const MazeTraining& training) {
  dungeon::Evolution evolution(*data_, training);
  SolverOptions options;
  options.threads = training.threads;
  options.cancel = training.cancel;
  int done = 0;
  dungeon::with_budget(options, [&](const dungeon::Budget& budget) {
    while (done < training.iterations && !budget.is_stopped()) {
      const double reward = evolution.step();
      data_ = std::make_shared<const Data>(evolution.network());
      ++done;
      if (training.on_iteration) training.on_iteration(done, reward);
    }
  });
  return done;
}

MazeScore MazeNetwork::held_out_score() const { return dungeon::held_out_score(data_->weights); }

Latent MazeNetwork::latent(std::uint64_t seed) {
  Draws draws(seed, Draws::Purpose::drawing_mazes);
  return dungeon::draw_latent(draws);
}

Maze MazeNetwork::draw(const Latent& latent, const MazePlacement& placement) const {
  dungeon::require_placement(placement);
  require_finite(latent);
  return dungeon::maze_of(dungeon::run_layers(data_->weights, dungeon::LatentCode(latent)), placement);
}

std::optional<Maze> MazeNetwork::sample(std::uint64_t seed, const MazePlacement& placement,
                                        int attempts) const {
  return dungeon::search_latents(*this, seed, placement, attempts).maze;
}

std::vector<Maze> MazeNetwork::interpolate(const Latent& from, const Latent& to, int count,
                                           const MazePlacement& placement) const {
  if (count < 2 || count > 1024)
    throw InputError(fmt::format("an interpolation has from 2 to 1024 mazes, not {}", count));
  require_finite(to);
  std::vector<Maze> mazes{draw(from, placement)};
  for (int step = 1; step + 1 < count; ++step)
    mazes.push_back(draw(along_arc(from, to, step / (count - 1.0)), placement));
  mazes.push_back(draw(to, placement));
  return mazes;
}

dungeon::LatentSearch dungeon::search_latents(const MazeNetwork& network, std::uint64_t seed,
                                              const MazePlacement& placement, std::int64_t attempts) {
  require_placement(placement);
  Draws draws(seed, Draws::Purpose::drawing_mazes);
  LatentSearch search;
  for (std::int64_t attempt = 0; attempt < attempts && !search.maze; ++attempt) {
    ++search.attempts;
    search.latent = draw_latent(draws);
    Maze maze = network.draw(search.latent, placement);
    if (!maze.solution.empty()) search.maze = std::move(maze);
  }
  return search;
}

}  // namespace warpweave
