#include "host/solve/dead_end.hpp"

#include "kernels/cpu/weighted_choice.hpp"

namespace warpweave {

using kernels::u16;
using kernels::u32;

DeadEndFinder::DeadEndFinder(const kernels::Instance& instance, const kernels::Shape& shape,
                             const kernels::Point& origin)
    : instance_(instance), shape_(shape), pool_(instance) {
  for (const kernels::Point& position : shape.positions)
    starts_.push_back(pool_.add({instance.start_at(origin + position), static_cast<size_t>(instance.words)}));
}

template <class Visit>
void DeadEndFinder::for_each_neighbour(u32 cell, Visit visit) const {
  for (int slot = 0; slot < shape_.slots; ++slot) {
    const u32 arc = shape_.arcs[cell * shape_.slots + slot];
    if (kernels::arc_cell(arc) != starts_.size())
      visit(kernels::arc_cell(arc), static_cast<int>(shape_.label(arc, slot)));
  }
}

/// Each new domain costs a pass over its tiles' rows. This allows about a tenth of a second of them.
bool DeadEndFinder::is_spent() const {
  return kernels::i64{pool_.size()} * (instance_.tiles / 4 + 64) * instance_.words > 100'000'000;
}

std::vector<u32> DeadEndFinder::nearest_first(u32 first) const {
  std::vector<u32> order{first};
  std::vector<bool> reached(starts_.size());
  reached[first] = true;
  for (size_t next = 0; next < order.size(); ++next) {
    for_each_neighbour(order[next], [&](u32 neighbour, int /*direction*/) {
      if (!reached[neighbour]) order.push_back(neighbour);
      reached[neighbour] = true;
    });
  }
  return order;
}

u16 DeadEndFinder::choose(Id domain, Draws& draws) {
  return kernels::cpu::choose_tile(pool_[domain].data(), instance_.words, instance_.weights.data(),
                                   draws.next());
}

/// If that empties a cell, returns it and leaves the domains as they were.
std::optional<u32> DeadEndFinder::decide(u32 cell, u16 tile) {
  std::vector<std::pair<u32, Id>> trail{{cell, std::exchange(domains_[cell], pool_.only(tile))}};
  std::optional<u32> emptied;
  for (size_t next = 0; next < trail.size() && !emptied; ++next) {
    const u32 changed = trail[next].first;
    for_each_neighbour(changed, [&](u32 neighbour, int direction) {
      const Id narrowed =
          pool_.intersection(domains_[neighbour], pool_.support(domains_[changed], direction));
      if (narrowed == DomainPool::empty) emptied = neighbour;
      if (narrowed != domains_[neighbour])
        trail.emplace_back(neighbour, std::exchange(domains_[neighbour], narrowed));
    });
  }
  for (; emptied && !trail.empty(); trail.pop_back()) domains_[trail.back().first] = trail.back().second;
  return emptied;
}

DomainPool::Id DeadEndFinder::fitting(Id start, std::span<const std::pair<int, u16>> neighbours) {
  for (const auto& [direction, tile] : neighbours)
    start = pool_.intersection(start, pool_.support(pool_.only(tile), direction ^ 1));
  return start;
}

std::optional<DeadEnd> DeadEndFinder::find(Draws& draws) {
  domains_ = starts_;
  for (const u32 cell : nearest_first(draws.below(starts_.size()))) {
    if (is_spent()) break;
    const u16 tile = choose(domains_[cell], draws);
    if (const std::optional<u32> emptied = decide(cell, tile))
      return place_tiles(cell, tile, *emptied, draws);
  }
  return std::nullopt;
}

std::optional<DeadEnd> DeadEndFinder::place_tiles(u32 decided, u16 tile, u32 emptied, Draws& draws) {
  DeadEnd end;
  for (const Id domain : domains_) {
    const bool is_settled = kernels::tile_count(pool_[domain].data(), instance_.words) == 1;
    end.tiles.push_back(is_settled ? choose(domain, draws) : kernels::unsolved);
  }
  end.tiles[decided] = tile;
  // The emptied cell is the likeliest hole, so the cells around it come before it.
  std::vector<u32> order = nearest_first(decided);
  const auto late = std::find(order.begin(), order.end(), emptied);
  std::rotate(late, late + 1,
              late + std::min<std::ptrdiff_t>(order.end() - late, 1 + (late - order.begin()) / 2));
  for (const u32 cell : order) {
    if (end.tiles[cell] != kernels::unsolved) continue;
    end.neighbours.clear();
    for_each_neighbour(cell, [&](u32 neighbour, int direction) {
      if (end.tiles[neighbour] != kernels::unsolved)
        end.neighbours.emplace_back(direction, end.tiles[neighbour]);
    });
    const Id fits = fitting(starts_[cell], end.neighbours);
    const Id promising = pool_.intersection(fits, domains_[cell]);
    if (fits != DomainPool::empty) {
      end.tiles[cell] = choose(promising != DomainPool::empty ? promising : fits, draws);
      continue;
    }

    end.cell = cell;
    const Id gap = instance_.has_gap ? pool_.only(instance_.tiles - 1) : DomainPool::empty;
    end.is_restricted = fitting(DomainPool::full, end.neighbours) != gap;
    for (size_t i = end.neighbours.size(); i-- > 0;) {
      auto fewer = end.neighbours;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      const bool still_none = end.is_restricted ? fitting(starts_[cell], fewer) == DomainPool::empty
                                                : fitting(DomainPool::full, fewer) == gap;
      if (still_none) end.neighbours = std::move(fewer);
    }
    return end;
  }
  return std::nullopt;
}

}  // namespace warpweave
