#include "host/model/rule_blocks.hpp"

#include <algorithm>
#include <bit>

#include "host/internals.hpp"

namespace warpweave::model {
namespace {

void set_one_way(Rules& rules, std::span<const Tile> from, Direction towards, std::span<const Tile> to,
                 bool allowed) {
  std::vector<std::uint64_t> mask((rules.tiles() + 63) / 64);
  for (const Tile tile : to) mask[tile / 64] |= std::uint64_t{1} << (tile % 64);
  for (const Tile tile : from) {
    const std::span<std::uint64_t> bits = Internals::row(rules, tile, towards);
    for (std::size_t word = 0; word < mask.size(); ++word)
      bits[word] = allowed ? bits[word] | mask[word] : bits[word] & ~mask[word];
  }
}

}  // namespace

std::vector<Tile> neighbours_of(const Rules& rules, int tile, Direction towards) {
  std::vector<Tile> tiles;
  int base = 0;
  for (std::uint64_t word : neighbour_bits(rules, tile, towards)) {
    for (; word != 0; word &= word - 1) tiles.push_back(base + std::countr_zero(word));
    base += 64;
  }
  return tiles;
}

void set_pairs(Rules& rules, std::span<const Tile> tiles, Direction towards, std::span<const Tile> neighbours,
               bool allowed) {
  // One pair alone costs about as much as a whole row of this many tiles.
  constexpr std::size_t tiles_a_pair = 1024;
  const std::size_t rows = tiles.size() + neighbours.size();
  if (tiles.size() * neighbours.size() > rows * (1 + rules.tiles() / tiles_a_pair)) {
    set_one_way(rules, tiles, towards, neighbours, allowed);
    set_one_way(rules, neighbours, towards ^ 1, tiles, allowed);
    return;
  }
  for (const Tile tile : tiles) {
    for (const Tile neighbour : neighbours)
      (rules.*(allowed ? &Rules::allow : &Rules::forbid))(tile, towards, neighbour);
  }
}

void clear_neighbours_of(Rules& rules, Tile tile) {
  for (Direction towards = 0; towards < rules.directions(); ++towards) {
    const std::span<std::uint64_t> bits = Internals::row(rules, tile, towards);
    std::fill(bits.begin(), bits.end(), 0);
  }
}

}  // namespace warpweave::model
