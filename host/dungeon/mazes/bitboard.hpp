#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "warpweave/mazes.hpp"

namespace warpweave::dungeon {

inline constexpr int maze_cells = Maze::side * Maze::side;
/// The highest x or y.
inline constexpr int last_cell = Maze::side - 1;

inline int number_of(MazePoint point) { return point.y * Maze::side + point.x; }
inline MazePoint maze_point_of(int cell) { return {cell % Maze::side, cell / Maze::side}; }

/// A set of a maze's cells, four rows to a word.
struct Bitboard {
  std::array<std::uint64_t, 4> words;

  static Bitboard of(int cell) {
    Bitboard board{};
    board.insert(cell);
    return board;
  }

  void insert(int cell) { words[cell / 64] |= std::uint64_t{1} << cell % 64; }
  bool contains(int cell) const { return (words[cell / 64] >> cell % 64 & 1) != 0; }
  bool is_empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  int count() const {
    return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) +
           std::popcount(words[3]);
  }

  /// The cells that share a side with one of these.
  Bitboard neighbours() const {
    constexpr std::uint64_t left_column = 0x0001000100010001;
    constexpr std::uint64_t right_column = left_column << 15;
    const auto within = [](std::uint64_t rows) {
      return (rows & ~right_column) << 1 | (rows & ~left_column) >> 1 | rows << 16 | rows >> 16;
    };
    return {{within(words[0]) | words[1] << 48, within(words[1]) | words[0] >> 48 | words[2] << 48,
             within(words[2]) | words[1] >> 48 | words[3] << 48, within(words[3]) | words[2] >> 48}};
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int word = 0; word < 4; ++word) {
      for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1)
        visit(word * 64 + std::countr_zero(rest));
    }
  }

  Bitboard operator~() const { return {{~words[0], ~words[1], ~words[2], ~words[3]}}; }
  Bitboard operator&(const Bitboard& other) const {
    return {{words[0] & other.words[0], words[1] & other.words[1], words[2] & other.words[2],
             words[3] & other.words[3]}};
  }
  Bitboard operator|(const Bitboard& other) const { return ~(~*this & ~other); }
  Bitboard operator^(const Bitboard& other) const { return (*this | other) & ~(*this & other); }
};

/// A maze without its placement. No cell is both wall and pit.
struct Terrain {
  Bitboard walls{};
  Bitboard pits{};

  Bitboard floor() const { return ~(walls | pits); }
  /// With floor under start, orb and exit.
  Terrain cleared(const MazePlacement& placement) const {
    const Bitboard rest = ~(Bitboard::of(number_of(placement.start)) |
                            Bitboard::of(number_of(placement.orb)) | Bitboard::of(number_of(placement.exit)));
    return {walls & rest, pits & rest};
  }
};

}  // namespace warpweave::dungeon
