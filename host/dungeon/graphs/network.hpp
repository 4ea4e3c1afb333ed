#pragma once

#include <span>

#include "warpweave/level_graph.hpp"

namespace warpweave::dungeon::graphs {

/// A level graph by numbers. Edge `e` has the half `2 * e` at its `from` and `2 * e + 1` at its `to`, so the
/// other half of `h` is `h ^ 1`.
class Network {
 public:
  explicit Network(const LevelGraph& graph);

  int nodes() const { return static_cast<int>(halves_.size()); }
  int halves() const { return static_cast<int>(owners_.size()); }
  std::span<const int> halves_of(int node) const { return halves_[node]; }
  int owner(int half) const { return owners_[half]; }
  int across(int half) const { return owners_[half ^ 1]; }
  /// Its place among its owner's halves.
  int slot(int half) const { return slots_[half]; }
  bool are_neighbours(int a, int b) const;

  /// What is left once dead ends are trimmed, again and again, but never a `fixed` node: the loops, and the
  /// paths between loops and fixed nodes.
  std::vector<bool> core(const std::vector<bool>& fixed) const;

  /// The nodes within `radius` edges of the given ones, over halves that `may_pass` and by way of `unseen`
  /// nodes, which are then seen.
  template <class MayPass>
  std::vector<int> spread(std::vector<int> nodes, int radius, std::vector<bool>& unseen,
                          MayPass may_pass) const {
    for (const int node : nodes) unseen[node] = false;
    for (std::size_t begin = 0; radius-- > 0 && begin < nodes.size();) {
      for (const std::size_t end = nodes.size(); begin < end; ++begin) {
        for (const int half : halves_of(nodes[begin])) {
          if (!unseen[across(half)] || !may_pass(half)) continue;
          unseen[across(half)] = false;
          nodes.push_back(across(half));
        }
      }
    }
    return nodes;
  }
  std::vector<int> spread(std::vector<int> nodes, int radius, std::vector<bool>& unseen) const {
    return spread(std::move(nodes), radius, unseen, [](int /*half*/) { return true; });
  }

 private:
  std::vector<std::vector<int>> halves_;
  std::vector<int> owners_;
  std::vector<int> slots_;
};

/// What the edge of a half asks, if it is taken to run from that half's owner.
LevelGraph::Gender gender_from(const LevelGraph& graph, int half);

/// A path of open nodes from an anchor to an anchor, which may be the same: the halves by which it leaves
/// the first anchor and each open node.
using Ear = std::vector<int>;

enum class Role : char { barred, open, anchor };

/// Empty if there is no ear with an open node.
Ear shortest_ear(const Network& network, std::span<const Role> roles);
Ear reversed(const Ear& ear);

}  // namespace warpweave::dungeon::graphs
