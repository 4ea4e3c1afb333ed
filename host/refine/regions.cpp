#include "host/refine/regions.hpp"

#include <algorithm>
#include <utility>

namespace warpweave {

using kernels::u32;
using kernels::u8;

Regions::Regions(const Problem::Data& problem, const std::vector<Tile>& tiles)
    : adjacency_(problem.adjacency()),
      ways_(problem.ways),
      tiles_(tiles),
      labels_(tiles.size(), none),
      merged_(tiles.size()) {
  for (u32 cell = 0; cell < tiles.size(); ++cell) {
    const u8 way = way_at(cell);
    if (way == 0) continue;
    labels_[cell] = cell;
    ++count_;
    adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
      if (neighbour < cell && ways_join(way, direction, way_at(neighbour)))
        count_ -= merged_.unite(cell, neighbour);
    });
  }
}

u8 Regions::way_in_use(u32 cell) const {
  const u8 way = way_at(cell);
  u8 used = way & walkable_way;
  if (used == 0) return 0;
  adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
    if (ways_join(way, direction, way_at(neighbour))) used |= way_towards(direction);
  });
  return used;
}

int Regions::find_pieces(const Reviser& reviser, DisjointSets& pieces) {
  const std::span<const u32> cells = reviser.cells_and_rim();
  pieces.reset(cells.size());
  for (u32 place = 0; place < cells.size(); ++place) {
    const u8 way = way_at(cells[place]);
    if (way == 0) continue;
    adjacency_.for_each(cells[place], [&](u32 neighbour, int direction) {
      const u32 other = reviser.place_of(neighbour);
      if (other < place && ways_join(way, direction, way_at(neighbour))) pieces.unite(place, other);
    });
  }
  scratch_.assign(cells.size(), 0);
  for (u32 place = reviser.selected(); place < cells.size(); ++place) scratch_[pieces.find(place)] = 1;
  int inner = 0;
  for (u32 place = 0; place < reviser.selected(); ++place)
    inner += way_at(cells[place]) != 0 && pieces.find(place) == place && scratch_[place] == 0;
  return inner;
}

void Regions::watch(const Reviser& reviser) { inner_before_ = find_pieces(reviser, pieces_before_); }

std::optional<int> Regions::change_by(const Reviser& reviser) {
  const std::span<const u32> cells = reviser.cells_and_rim();
  int change = find_pieces(reviser, pieces_after_) - inner_before_;

  // Here `scratch_` holds what each earlier piece has become.
  scratch_.assign(cells.size(), none);
  std::vector<std::pair<u32, u32>> pieces_by_region;
  for (u32 place = reviser.selected(); place < cells.size(); ++place) {
    if (labels_[cells[place]] == none) continue;
    const u32 piece = pieces_after_.find(place);
    const u32 earlier = std::exchange(scratch_[pieces_before_.find(place)], piece);
    if (earlier != none && earlier != piece) return std::nullopt;
    if (earlier == none) pieces_by_region.emplace_back(of(cells[place]), piece);
  }

  // The regions that met the rim give way to its new pieces, of which those of one region are joined outside.
  std::sort(pieces_by_region.begin(), pieces_by_region.end());
  DisjointSets joined(cells.size());
  scratch_.assign(cells.size(), 0);
  for (size_t i = 0; i < pieces_by_region.size(); ++i) {
    const auto [region, piece] = pieces_by_region[i];
    change += std::exchange(scratch_[piece], 1) == 0;
    const bool is_new_region = i == 0 || pieces_by_region[i - 1].first != region;
    change -= is_new_region || joined.unite(piece, pieces_by_region[i - 1].second);
  }
  return count_ > 0 && count_ + change == 0 ? std::nullopt : std::optional(change);
}

void Regions::keep(const Reviser& reviser, int change) {
  const std::span<const u32> cells = reviser.cells_and_rim();
  scratch_.assign(cells.size(), none);
  // The rim comes first, so that the pieces that reach it take its labels.
  for (u32 place = static_cast<u32>(cells.size()); place-- > 0;) {
    u32& label = labels_[cells[place]];
    u32& of_piece = scratch_[pieces_after_.find(place)];
    if (way_at(cells[place]) == 0) {
      label = none;
    } else if (place < reviser.selected()) {
      if (of_piece == none) of_piece = merged_.add();
      label = of_piece;
    } else {
      if (of_piece == none) of_piece = label;
      merged_.unite(of_piece, label);
    }
  }
  count_ += change;
}

}  // namespace warpweave
