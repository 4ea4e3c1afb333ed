#pragma once

#include <cstdint>
#include <vector>

#include "host/dungeon/mazes/layers.hpp"

namespace warpweave::dungeon {

/// Evolution strategies after Salimans, Ho, Chen, Sidor and Sutskever (2017): mirrored noise, rewards taken
/// by rank, and steps by Adam.
class Evolution {
 public:
  /// Throws InputError for settings outside their limits. It refers to `settings`.
  Evolution(const MazeNetwork::Data& network, const MazeTraining& settings);

  /// One iteration, on the threads of the calling oneTBB arena. Returns the mean reward of its variants.
  double step();
  MazeNetwork::Data network() const;

 private:
  std::vector<double> try_variants(const std::vector<float>& centre);
  void climb(const std::vector<double>& rewards);

  const MazeTraining& settings_;
  std::uint32_t iterations_;
  /// Before they are rounded.
  std::vector<double> weights_;
  /// Of each pair of variants.
  std::vector<std::vector<std::int16_t>> noises_;
  /// Adam's running means of the slope and of its square, and how much of each is still its first 0.
  std::vector<double> slopes_;
  std::vector<double> squares_;
  double slope_shortfall_ = 1;
  double square_shortfall_ = 1;
};

}  // namespace warpweave::dungeon
