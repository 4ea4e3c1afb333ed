#pragma once

#include <cstdint>
#include <optional>

#include "warpweave/mazes.hpp"

namespace warpweave::dungeon {

inline constexpr int latent_attempts = 1000;

struct LatentSearch {
  /// Both are those of the first playable maze, if there is one.
  std::optional<Maze> maze;
  MazeNetwork::Latent latent{};
  std::uint64_t attempts = 0;
};

/// What `MazeNetwork::sample` does.
LatentSearch search_latents(const MazeNetwork& network, std::uint64_t seed, const MazePlacement& placement,
                            std::int64_t attempts);

}  // namespace warpweave::dungeon
