#pragma once

#include <algorithm>
#include <cstdint>

#include "warpweave/problem.hpp"

/// Limits on products, which no single number of an input shows. docs/limits.md lists them.
namespace warpweave::model {

/// For a map with a mask, a painting or weights that vary, all of which are laid over it cell by cell.
inline constexpr std::int64_t max_shaped_cells = Problem::max_cells_with_goals;

/// The cells of an example times those of a pattern, which is the work of learning it.
inline constexpr std::int64_t max_cells_learnt = std::int64_t{1} << 32;

/// For patterns of `volume` cells each.
constexpr int max_patterns(std::size_t volume) {
  return static_cast<int>(std::min<std::size_t>(Rules::max_tiles, (std::size_t{1} << 24) / volume));
}

inline constexpr std::size_t max_meta_tiles = 4096;

/// Tables of weights times tiles.
inline constexpr std::size_t max_weights = 1 << 24;

}  // namespace warpweave::model
