#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "host/control/draws.hpp"
#include "host/dungeon/mazes/bitboard.hpp"

// Every weight and activation is a whole number, and no sum of their products can pass 2^24. So floats hold
// them exactly, in whatever order and with whatever instructions they are added up.

namespace warpweave {

struct MazeNetwork::Data {
  /// Each is a whole number within `max_weight` of 0.
  std::vector<float> weights;
  /// The iterations of training that lie behind them.
  std::uint32_t iterations = 0;
};

namespace dungeon {

/// What stands for 1 in a weight, and in a Gaussian draw.
inline constexpr int weight_unit = 256;
inline constexpr int max_weight = 1023;
/// A linear layer, three transposed convolutions of 4 x 4 with stride 2, and the last one's two biases.
inline constexpr int maze_weights = 100 * 64 + 16 * (16 * 8 + 8 * 4 + 4 * 2) + 2;

/// The sum of twelve random bytes less its mean, which is near to Gaussian with the deviation `weight_unit`.
int draw_gaussian(Draws& draws);
MazeNetwork::Latent draw_latent(Draws& draws);
std::vector<float> random_weights(Draws& draws);

/// A latent point as the network reads it.
struct LatentCode {
  explicit LatentCode(const MazeNetwork::Latent& latent);

  MazeNetwork::Latent steps{};
};

Terrain run_layers(std::span<const float> weights, const LatentCode& code);

}  // namespace dungeon
}  // namespace warpweave
