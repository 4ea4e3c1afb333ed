#include "warpweave/rules.hpp"

#include <fmt/core.h>

#include <cmath>

#include "warpweave/error.hpp"

namespace warpweave {

Rules::Rules(int tiles, int directions)
    : directions_(directions), words_((static_cast<std::size_t>(tiles) + 63) / 64) {
  if (tiles < 1 || tiles > max_tiles) {
    throw InputError(fmt::format("rules need 1 to {} tiles, not {}", max_tiles, tiles));
  }
  if (directions < 2 || directions > max_directions || directions % 2 != 0) {
    throw InputError(
        fmt::format("rules need an even number of directions up to {}, not {}", max_directions, directions));
  }
  rows_.resize(words_ * tiles * directions);
  weights_.assign(tiles, 1.0);
}

void Rules::require_tile(int tile) const {
  if (tile < 0 || tile >= tiles()) {
    throw InputError(fmt::format("there is no tile {}: the rules have {} tiles", tile, tiles()));
  }
}

std::size_t Rules::row_start(int tile, Direction towards) const {
  require_tile(tile);
  if (towards < 0 || towards >= directions_) {
    throw InputError(fmt::format("there is no direction {}: the rules have {}", towards, directions_));
  }
  return (static_cast<std::size_t>(tile) * directions_ + towards) * words_;
}

void Rules::allow(int tile, Direction towards, int neighbour) {
  const std::size_t there = row_start(tile, towards);
  const std::size_t back = row_start(neighbour, towards ^ 1);
  rows_[there + neighbour / 64] |= std::uint64_t{1} << (neighbour % 64);
  rows_[back + tile / 64] |= std::uint64_t{1} << (tile % 64);
}

void Rules::forbid(int tile, Direction towards, int neighbour) {
  const std::size_t there = row_start(tile, towards);
  const std::size_t back = row_start(neighbour, towards ^ 1);
  rows_[there + neighbour / 64] &= ~(std::uint64_t{1} << (neighbour % 64));
  rows_[back + tile / 64] &= ~(std::uint64_t{1} << (tile % 64));
}

bool Rules::allows(int tile, Direction towards, int neighbour) const {
  require_tile(neighbour);
  return (rows_[row_start(tile, towards) + neighbour / 64] >> (neighbour % 64)) & 1;
}

void Rules::set_weight(int tile, double weight) {
  require_tile(tile);
  if (!std::isfinite(weight) || weight < 0) {
    throw InputError(fmt::format("the weight of tile {} must be 0 or more, not {}", name(tile), weight));
  }
  weights_[tile] = weight;
}

void Rules::add_group(Group group) {
  if (group.first < 0 || group.end <= group.first || group.end > tiles()) {
    throw InputError(
        fmt::format("the tiles from {} up to {} are no group of {} tiles", group.first, group.end, tiles()));
  }
  for (const Group& other : groups_) {
    const auto [low, high] = group.first < other.first ? std::pair(group, other) : std::pair(other, group);
    if (low.first < high.first && high.first < low.end && low.end < high.end) {
      throw InputError(fmt::format("the group of tiles from {} up to {} overlaps that from {} up to {}",
                                   group.first, group.end, other.first, other.end));
    }
  }
  groups_.push_back(group);
}

void Rules::set_name(int tile, std::string name) {
  require_tile(tile);
  names_.resize(weights_.size());
  names_[tile] = std::move(name);
}

std::string Rules::name(int tile) const {
  require_tile(tile);
  return names_.empty() || names_[tile].empty() ? std::to_string(tile) : names_[tile];
}

}  // namespace warpweave
