// Chiselling takes cells away in random order, and spares each one that the key points need to stay joined.
// Testing that for each cell takes quadratic time. Putting the cells in, in the opposite order, until the key
// points meet, and keeping the branches of the resulting tree that lead to them, takes linear time.

#include "host/control/chisel.hpp"

#include <algorithm>

#include "host/control/draws.hpp"
#include "host/topology/disjoint_sets.hpp"

namespace warpweave {
namespace {

using kernels::u32;
using kernels::u8;

constexpr u32 unreached = ~u32{0};

class Chisel {
 public:
  Chisel(const Problem::Data& problem, std::span<const u8> ways, std::span<const u32> key_points)
      : adjacency_(problem.adjacency()), ways_(ways), key_points_(key_points) {}

  void draw(Draws& draws, std::vector<u8>& demands) {
    grow_forest(draws);
    // The tree may touch itself. Searching its cells again cuts those corners, as chiselling would.
    std::vector<bool> on_path(ways_.size());
    search([&](u32 cell, u32 slot, u32 /*neighbour*/, int /*direction*/) {
      return (branches_[cell] >> slot & 1) != 0;
    });
    walk_back([&](u32 cell, u32 /*parent*/) { on_path[cell] = true; });
    search([&](u32 cell, u32 /*slot*/, u32 neighbour, int direction) {
      return on_path[neighbour] && ways_join(ways_[cell], direction, ways_[neighbour]);
    });
    demands[key_points_.front()] |= walkable_way;
    walk_back([&](u32 cell, u32 parent) {
      const int direction = steps_[cell];
      demands[parent] |= way_towards(direction);
      demands[cell] |= way_towards(direction ^ 1);
    });
  }

 private:
  void grow_forest(Draws& draws) {
    std::vector<u32> order;
    std::vector<bool> is_in(ways_.size());
    for (const u32 cell : key_points_) is_in[cell] = true;
    for (u32 cell = 0; cell < ways_.size(); ++cell) {
      if (ways_[cell] != 0 && !is_in[cell]) order.push_back(cell);
    }
    branches_.assign(ways_.size(), 0);
    DisjointSets trees(ways_.size());
    const auto put_in = [&](u32 cell) {
      is_in[cell] = true;
      u32 slot = 0;
      adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
        if (is_in[neighbour] && ways_join(ways_[cell], direction, ways_[neighbour]) &&
            trees.unite(cell, neighbour))
          add_branch(cell, slot, neighbour, direction);
        ++slot;
      });
    };
    for (const u32 cell : key_points_) put_in(cell);
    for (size_t joined = 1; joined < key_points_.size();) {
      if (trees.find(key_points_[joined]) == trees.find(key_points_.front())) {
        ++joined;
        continue;
      }
      std::swap(order.back(), order[draws.below(order.size())]);
      put_in(order.back());
      order.pop_back();
    }
  }

  void add_branch(u32 cell, u32 slot, u32 neighbour, int direction) {
    branches_[cell] |= 1U << slot;
    u32 slot_back = 0;
    adjacency_.for_each(neighbour, [&](u32 other, int back) {
      if (other == cell && back == (direction ^ 1)) branches_[neighbour] |= 1U << slot_back;
      ++slot_back;
    });
  }

  /// Breadth first from the first key point, along the steps that `may_step(cell, slot, neighbour,
  /// direction)`.
  template <class MayStep>
  void search(MayStep may_step) {
    parents_.assign(ways_.size(), unreached);
    steps_.resize(ways_.size());
    std::vector<u32> queue{key_points_.front()};
    parents_[queue.front()] = queue.front();
    for (size_t next = 0; next < queue.size(); ++next) {
      const u32 cell = queue[next];
      u32 slot = 0;
      adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
        if (!may_step(cell, slot++, neighbour, direction) || parents_[neighbour] != unreached) return;
        parents_[neighbour] = cell;
        steps_[neighbour] = direction;
        queue.push_back(neighbour);
      });
    }
  }

  /// Calls `visit(cell, parent)` once for each step that the last search took towards a key point.
  template <class Visit>
  void walk_back(Visit visit) {
    for (u32 cell : key_points_) {
      while (parents_[cell] != cell) {
        visit(cell, parents_[cell]);
        cell = std::exchange(parents_[cell], cell);
      }
    }
  }

  Adjacency adjacency_;
  std::span<const u8> ways_;
  std::span<const u32> key_points_;
  std::vector<u32> branches_;  ///< For each cell, a bit for each of its neighbours in the forest.
  std::vector<u32> parents_;
  std::vector<u8> steps_;  ///< The direction from each cell's parent to it.
};

}  // namespace

std::vector<u8> chisel_paths(const Problem::Data& problem, std::span<const u8> possible_ways,
                             kernels::u64 seed, u32 number) {
  std::vector<u8> demands(possible_ways.size());
  Draws draws(seed, Draws::Purpose::chiselling, number);
  for (const std::vector<u32>& key_points : problem.paths)
    Chisel(problem, possible_ways, key_points).draw(draws, demands);
  return demands;
}

}  // namespace warpweave
