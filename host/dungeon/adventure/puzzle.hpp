#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/dungeon/adventure/terms.hpp"

namespace warpweave::dungeon::adventure {

/// The letters of things, and then the brackets of the locks in the order of their enum.
inline constexpr std::string_view puzzle_letters = "kbpetsmor()<>[]{}";

/// What a string such as "(b)p[k]<r>" stands for.
struct Puzzle {
  static constexpr std::size_t max_chambers = 3;
  static constexpr std::size_t max_beside = 4;
  static constexpr std::size_t max_inside = 8;
  static constexpr std::size_t max_length = max_chambers * (max_beside + 2 + max_inside);

  struct Chamber {
    /// The letters of what stands by its lift, and of what it holds.
    std::string beside;
    std::string inside;
    Lock lock = Lock::none;

    /// "()" only keeps a place.
    bool is_built() const { return lock != Lock::none || !inside.empty(); }
  };

  std::vector<Chamber> chambers;
  /// Why the string is no puzzle, or empty.
  std::string fault;
};

Puzzle parse_puzzle(std::string_view text);

/// Why a player with these abilities cannot open every chamber and take all there is, or empty. No move can
/// spoil a puzzle, as the n-th key fits the n-th lock alone, weights can be used again, and lifts stay open.
std::string why_unsolvable(const Puzzle& puzzle, Abilities abilities);

/// Whether such a player gets at least the reward.
bool yields_reward(const Puzzle& puzzle, Abilities abilities);

}  // namespace warpweave::dungeon::adventure
