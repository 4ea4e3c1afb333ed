#include "host/dungeon/mazes/layers.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>

namespace warpweave::dungeon {
namespace {

constexpr int latent_size = std::tuple_size_v<MazeNetwork::Latent>;
constexpr float max_activation = 128;
static_assert(latent_size * max_activation * max_weight < 1 << 24, "the widest sum must be exact");

/// What the biases are multiplied by.
constexpr float bias_input = 512;
/// Keeps an untrained layer's activations about as large as those of the one before.
constexpr float layer_gain = 1.0F / 1024;

template <int Size>
using Column = Eigen::Matrix<float, Size, 1>;

/// A square of pixels, inside a border of zeros. Each has `Depth` channels.
template <int Side, int Depth>
struct Features {
  Eigen::Matrix<float, Depth, (Side + 2) * (Side + 2)> pixels = decltype(pixels)::Zero();

  auto at(int x, int y) { return pixels.col((y + 1) * (Side + 2) + x + 1); }
  /// The channels of (x, y) and then those of the pixel to its right.
  const float* pair_at(int x, int y) const { return &pixels(0, (y + 1) * (Side + 2) + x + 1); }
};

/// A hard tanh, rounded towards zero. It is odd, and so are the hidden layers, which have no biases. They
/// therefore cannot ignore the latent point.
template <int Size>
Column<Size> activated(const Column<Size>& sums) {
  const Column<Size> bounded = (sums * layer_gain).cwiseMax(-max_activation).cwiseMin(max_activation);
  return bounded.template cast<int>().template cast<float>();
}

template <int Rows, int Columns>
void add_product(Column<Rows>& sums, const float* weights, const float* inputs) {
  const Eigen::Map<const Eigen::Matrix<float, Rows, Columns>> matrix(weights);
  for (int column = 0; column < Columns; ++column) sums += matrix.col(column) * inputs[column];
}

/// A transposed convolution that doubles the side and halves the depth. Each 2 x 2 pixels of the input decide
/// the 2 x 2 at their middle, so this calls `emit(x, y, sums)` with the corner of those, from (-1, -1) on.
/// Returns the weights of the next layer.
template <int Side, int Depth, class Emit>
const float* deconvolve(const Features<Side, Depth>& input, const float* weights, Emit emit) {
  constexpr int pair = 2 * Depth;
  for (int y = -1; y < Side; ++y) {
    for (int x = -1; x < Side; ++x) {
      Column<pair> sums = Column<pair>::Zero();
      if (y >= 0) add_product<pair, pair>(sums, weights, input.pair_at(x, y));
      if (y + 1 < Side) add_product<pair, pair>(sums, weights + pair * pair, input.pair_at(x, y + 1));
      emit(2 * x + 1, 2 * y + 1, sums);
    }
  }
  return weights + 2 * pair * pair;
}

/// Moves `weights` on to the next layer's.
template <int Side, int Depth>
Features<2 * Side, Depth / 2> hidden_layer(const Features<Side, Depth>& input, const float*& weights) {
  constexpr int depth = Depth / 2;
  Features<2 * Side, depth> output;
  weights = deconvolve(input, weights, [&](int left, int top, const Column<4 * depth>& sums) {
    const Column<4 * depth> block = activated(sums);
    for (int part = 0; part < 4; ++part) {
      const int x = left + part % 2;
      const int y = top + part / 2;
      if (x >= 0 && x < 2 * Side && y >= 0 && y < 2 * Side)
        output.at(x, y) = block.template segment<depth>(part * depth);
    }
  });
  return output;
}

/// A cell is wall if its first channel is above 0, or else a pit if its second is.
Terrain output_layer(const Features<8, 4>& input, const float* weights, std::span<const float, 2> biases) {
  const float least_wall = -biases[0] * bias_input;
  const float least_pit = -biases[1] * bias_input;
  // With a border of one cell.
  std::array<std::uint32_t, Maze::side + 2> walls{};
  std::array<std::uint32_t, Maze::side + 2> pits{};
  deconvolve(input, weights, [&](int left, int top, const Column<8>& sums) {
    for (int part = 0; part < 4; ++part) {
      const int column = left + 1 + part % 2;
      const int row = top + 1 + part / 2;
      walls[row] |= static_cast<std::uint32_t>(sums[part] > least_wall) << column;
      pits[row] |= static_cast<std::uint32_t>(sums[4 + part] > least_pit) << column;
    }
  });
  Terrain terrain;
  for (int y = 0; y < Maze::side; ++y) {
    const auto placed = [&](std::uint64_t row) { return (row >> 1 & 0xffff) << y % 4 * Maze::side; };
    terrain.walls.words[y / 4] |= placed(walls[y + 1]);
    terrain.pits.words[y / 4] |= placed(pits[y + 1] & ~walls[y + 1]);
  }
  return terrain;
}

}  // namespace

int draw_gaussian(Draws& draws) {
  std::uint32_t halves = 0;
  for (int word = 0; word < 3; ++word) {
    const std::uint32_t bytes = draws.next();
    halves += (bytes & 0x00ff00ff) + (bytes >> 8 & 0x00ff00ff);
  }
  return static_cast<int>((halves & 0xffff) + (halves >> 16)) - 12 * 255 / 2;
}

MazeNetwork::Latent draw_latent(Draws& draws) {
  MazeNetwork::Latent latent;
  for (float& value : latent) value = static_cast<float>(draw_gaussian(draws)) / weight_unit;
  return latent;
}

std::vector<float> random_weights(Draws& draws) {
  std::vector<float> weights(maze_weights);
  for (float& weight : weights) weight = std::clamp(draw_gaussian(draws), -max_weight, max_weight);
  // With more than half of its cells floor, some mazes can be played, and training has a slope to follow.
  weights[maze_weights - 2] = -0.25F * weight_unit;
  weights[maze_weights - 1] = -weight_unit;
  return weights;
}

LatentCode::LatentCode(const MazeNetwork::Latent& latent) {
  for (int i = 0; i < latent_size; ++i)
    steps[i] = std::round(std::clamp(latent[i] * 32, -max_activation, max_activation));
}

Terrain run_layers(std::span<const float> weights, const LatentCode& code) {
  const float* next = weights.data();
  Features<2, 16> first;
  for (int pixel = 0; pixel < 4; ++pixel, next += 16 * latent_size) {
    Column<16> sums = Column<16>::Zero();
    add_product<16, latent_size>(sums, next, code.steps.data());
    first.at(pixel % 2, pixel / 2) = activated(sums);
  }
  const Features<4, 8> second = hidden_layer(first, next);
  const Features<8, 4> third = hidden_layer(second, next);
  return output_layer(third, next, weights.last<2>());
}

}  // namespace warpweave::dungeon
