#include "host/dungeon/mazes/evolution.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/mazes/placements.hpp"
#include "host/dungeon/mazes/reward.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

constexpr int mazes_of_a_variant = 32;
/// Steep enough that winding paths cannot pay for mazes that are all alike.
constexpr double price_of_sameness = 4;
constexpr int placements_of_a_variant = 3;

/// What all variants of one iteration are tried on, so that they differ by their weights alone.
struct Examination {
  explicit Examination(Draws& draws) {
    for (int i = 0; i < mazes_of_a_variant; ++i) codes.emplace_back(draw_latent(draws));
    placements.assign(training_placements().begin(), training_placements().end());
    draws.shuffle(std::span(placements));
    placements.resize(placements_of_a_variant);
  }

  double reward(std::span<const float> weights, const MazeTraining& settings) const {
    RewardTally tally;
    std::array<Terrain, mazes_of_a_variant> terrains;
    for (int maze = 0; maze < mazes_of_a_variant; ++maze) {
      terrains[maze] = run_layers(weights, codes[maze]);
      for (const MazePlacement& placement : placements) tally.add(terrains[maze], placement, settings.pits);
    }
    return tally.reward() - price_of_sameness * std::max(0.0, settings.diversity - diversity_of(terrains));
  }

  std::vector<LatentCode> codes;
  std::vector<MazePlacement> placements;
};

/// Twice each reward's rank. Equal rewards share the mean of theirs.
std::vector<int> doubled_ranks(const std::vector<double>& rewards) {
  std::vector<double> sorted = rewards;
  std::ranges::sort(sorted);
  std::vector<int> ranks;
  ranks.reserve(rewards.size());
  for (const double reward : rewards) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), reward);
    ranks.push_back(static_cast<int>((first - sorted.begin()) + (last - sorted.begin())));
  }
  return ranks;
}

}  // namespace

Evolution::Evolution(const MazeNetwork::Data& network, const MazeTraining& settings)
    : settings_(settings),
      iterations_(network.iterations),
      weights_(network.weights.begin(), network.weights.end()),
      slopes_(maze_weights),
      squares_(maze_weights) {
  require_within("the number of iterations", settings.iterations, 0, 1'000'000);
  require_within("the population", settings.population, 2, 4096);
  if (settings.population % 2 != 0)
    throw InputError(
        fmt::format("the population must be even, as variants come in pairs, not {}", settings.population));
  require_within("sigma", settings.sigma, 0.01, 1);
  require_within("the learning rate", settings.learning_rate, 0.001, 1);
  require_within("the number of pits", settings.pits, 0, 64);
  require_within("the diversity", settings.diversity, 0, 1);
  noises_.assign(settings.population / 2, std::vector<std::int16_t>(maze_weights));
}

double Evolution::step() {
  const std::vector<double> rewards = try_variants(network().weights);
  climb(rewards);
  ++iterations_;
  return std::accumulate(rewards.begin(), rewards.end(), 0.0) / static_cast<double>(rewards.size());
}

MazeNetwork::Data Evolution::network() const {
  MazeNetwork::Data data{std::vector<float>(maze_weights), iterations_};
  for (int i = 0; i < maze_weights; ++i) data.weights[i] = static_cast<float>(std::lround(weights_[i]));
  return data;
}

/// Variants 2i and 2i + 1 add and take away noise i.
std::vector<double> Evolution::try_variants(const std::vector<float>& centre) {
  // Stream 0 makes the untrained weights.
  Draws draws(settings_.seed, Draws::Purpose::training_mazes, iterations_ + 1);
  const Examination examination(draws);
  const std::uint64_t high = draws.next();
  const std::uint64_t noise_seed = high << 32 | draws.next();
  std::vector<double> rewards(settings_.population);
  tbb::parallel_for(0, settings_.population / 2, [&](int pair) {
    Draws noise_draws(noise_seed, Draws::Purpose::training_mazes, pair);
    std::vector<std::int16_t>& noise = noises_[pair];
    for (std::int16_t& value : noise)
      value = static_cast<std::int16_t>(draw_gaussian(noise_draws) * settings_.sigma);
    std::vector<float> variant(maze_weights);
    for (int side = 0; side < 2; ++side) {
      const int sign = 1 - 2 * side;
      for (int i = 0; i < maze_weights; ++i)
        variant[i] = std::clamp(static_cast<int>(centre[i]) + sign * noise[i], -max_weight, max_weight);
      rewards[2 * pair + side] = examination.reward(variant, settings_);
    }
  });
  return rewards;
}

void Evolution::climb(const std::vector<double>& rewards) {
  constexpr double slope_memory = 0.9;
  constexpr double square_memory = 0.999;
  const std::vector<int> ranks = doubled_ranks(rewards);
  slope_shortfall_ *= slope_memory;
  square_shortfall_ *= square_memory;
  const double stride = settings_.learning_rate * weight_unit;
  tbb::parallel_for(tbb::blocked_range<int>(0, maze_weights, 512), [&](const tbb::blocked_range<int>& part) {
    // Whole numbers below 2^53, so the sums are exact.
    std::vector<double> sums(part.size());
    for (std::size_t pair = 0; pair < noises_.size(); ++pair) {
      const int lead = ranks[2 * pair] - ranks[2 * pair + 1];
      for (int i = part.begin(); i < part.end(); ++i) sums[i - part.begin()] += lead * noises_[pair][i];
    }
    for (int i = part.begin(); i < part.end(); ++i) {
      const double slope = sums[i - part.begin()];
      slopes_[i] = slope_memory * slopes_[i] + (1 - slope_memory) * slope;
      squares_[i] = square_memory * squares_[i] + (1 - square_memory) * slope * slope;
      const double size = std::sqrt(squares_[i] / (1 - square_shortfall_));
      if (size == 0) continue;
      const double moved = weights_[i] + stride * slopes_[i] / (1 - slope_shortfall_) / size;
      weights_[i] = std::clamp<double>(moved, -max_weight, max_weight);
    }
  });
}

}  // namespace warpweave::dungeon
