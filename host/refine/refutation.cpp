#include "host/refine/refutation.hpp"

#include <fmt/format.h>

#include "host/control/explanation.hpp"
#include "host/control/walking.hpp"
#include "host/topology/disjoint_sets.hpp"

namespace warpweave {
namespace {

using kernels::i64;
using kernels::u32;
using kernels::u64;

/// Whether a starting domain has a tile in a set, and whether it has one outside.
struct Overlap {
  bool inside = false;
  bool outside = false;
};

/// Calls `visit(cell, overlap)` for each cell.
template <class Visit>
void for_each_overlap(const kernels::Instance& instance, const u64* set, Visit visit) {
  std::vector<Overlap> overlaps(instance.start_domains.size() / instance.words);
  for (u32 id = 0; id < overlaps.size(); ++id) {
    for (int word = 0; word < instance.words; ++word) {
      overlaps[id].inside |= (instance.start_domain(id)[word] & set[word]) != 0;
      overlaps[id].outside |= (instance.start_domain(id)[word] & ~set[word]) != 0;
    }
  }
  u32 cell = 0;
  kernels::for_each_point(instance.layout.size, [&](const kernels::Point& point) {
    visit(cell++, overlaps[instance.start_of[instance.start_strides(point)]]);
  });
}

std::string refute_amount(const kernels::Instance& instance, const Amount& amount) {
  i64 possible = 0;
  i64 forced = 0;
  for_each_overlap(instance, amount.tiles.data(), [&](u32 /*cell*/, Overlap overlap) {
    possible += overlap.inside;
    forced += !overlap.outside;
  });
  if (possible < amount.least)
    return fmt::format("\"{}\" is wanted in at least {} cells, but only {} can hold it", amount.name,
                       amount.least, possible);
  if (forced > amount.most)
    return fmt::format("\"{}\" is wanted in at most {} cells, but {} must hold it", amount.name, amount.most,
                       forced);
  return "";
}

/// Finds amounts of different tiles that need more cells than the map has, or than another amount allows.
std::string refute_together(std::span<const Amount> amounts, i64 cells) {
  const auto all_words = [](const Amount& a, const Amount& b, auto holds) {
    return std::equal(a.tiles.begin(), a.tiles.end(), b.tiles.begin(), holds);
  };
  for (std::size_t outer = 0; outer <= amounts.size(); ++outer) {
    const Amount* const bound = outer < amounts.size() ? &amounts[outer] : nullptr;
    std::vector<const Amount*> parts;
    std::vector<std::string> names;
    i64 wanted = 0;
    for (const Amount& part : amounts) {
      const auto is_apart = [&](const Amount* other) {
        return all_words(part, *other, [](u64 a, u64 b) { return (a & b) == 0; });
      };
      if (&part == bound || part.least == 0 || !std::all_of(parts.begin(), parts.end(), is_apart) ||
          (bound && !all_words(part, *bound, [](u64 a, u64 b) { return (a & ~b) == 0; })))
        continue;
      parts.push_back(&part);
      names.push_back('"' + part.name + '"');
      wanted += part.least;
    }
    if (wanted <= (bound ? bound->most : cells)) continue;
    return fmt::format("at least {} cells are wanted for {}, but {}", wanted, fmt::join(names, " and "),
                       bound ? fmt::format("at most {} for \"{}\"", bound->most, bound->name)
                             : fmt::format("the map has {}", cells));
  }
  return "";
}

std::string refute_walks(const Problem::Data& problem, const kernels::Instance& instance) {
  const std::vector<kernels::u8> ways = possible_ways(problem, instance);
  const Adjacency adjacency = problem.adjacency();
  DisjointSets regions(ways.size());
  for (u32 cell = 0; cell < ways.size(); ++cell) {
    adjacency.for_each(cell, [&](u32 neighbour, int direction) {
      if (ways_join(ways[cell], direction, ways[neighbour])) regions.unite(cell, neighbour);
    });
  }
  const auto name = [&](u32 cell) { return cell_name(problem, adjacency.point_of(cell)); };

  std::vector<std::vector<u32>> must_join = problem.paths;
  if (problem.connected) {
    must_join.emplace_back();
    for_each_overlap(instance, instance.demand_set(walkable_way), [&](u32 cell, Overlap overlap) {
      if (!overlap.outside) must_join.back().push_back(cell);
    });
  }
  for (const std::vector<u32>& cells : must_join) {
    for (const u32 cell : cells) {
      if (ways[cell] == 0) return fmt::format("the key point {} is outside the map's shape", name(cell));
      if (regions.find(cell) == regions.find(cells.front())) continue;
      return fmt::format("no chain of cells that could be walkable leads from cell {} to cell {}",
                         name(cells.front()), name(cell));
    }
  }
  return "";
}

}  // namespace

std::string refute_goals(const Problem::Data& problem, const kernels::Instance& instance) {
  for (const Amount& amount : problem.amounts) {
    if (std::string reason = refute_amount(instance, amount); !reason.empty()) return reason;
  }
  if (std::string reason = refute_together(problem.amounts, problem.layout.cells()); !reason.empty())
    return reason;
  return instance.demand_sets.empty() ? "" : refute_walks(problem, instance);
}

}  // namespace warpweave
