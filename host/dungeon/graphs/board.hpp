#pragma once

#include <set>

#include "host/dungeon/graphs/blueprint.hpp"

namespace warpweave::dungeon::graphs {

/// The modules that one attempt has placed, and the domains that follow from them. A module is first put
/// down, which tests its geometry, and then committed, which propagates. Nodes leave in any order.
class Board {
 public:
  /// It refers to the blueprint, whose arrangements have no contradiction.
  explicit Board(const Blueprint& blueprint);

  /// Places the kept nodes. If they do not go together, gives the reason.
  std::string put_kept();

  bool is_placed(int node) const { return placed_[node].module >= 0; }
  /// Higher for a node that was placed later.
  std::uint64_t stamp(int node) const { return stamps_[node]; }
  const std::vector<Placed>& placed() const { return placed_; }
  /// By half. -1 until both ends of the edge are placed.
  const std::vector<int>& connectors() const { return connectors_; }

  /// The halves that lead from a committed node to one that is not placed.
  const std::set<int>& frontier() const { return frontier_; }

  const Module& module_of(int node) const { return blueprint_.set->modules[placed_[node].module]; }
  bool is_free(int node, int number) const { return (used_[node] >> number & 1) == 0; }
  /// The connectors of a placed node that are unused, and of a kind that its half may still have.
  std::vector<int> free_connectors(int half) const;
  const Connector& connector(int node, int number) const { return module_of(node).connectors[number]; }
  Pose door(int node, int number) const { return placed_[node].pose * connector(node, number).frame; }

  /// The kind of connector that meets this one.
  int mate_of(int node, int number) const { return blueprint_.set->kinds[connector(node, number).kind].mate; }
  /// Takes a door to the frame in which it meets this one if it lies at the origin.
  Pose view_from(int node, int number) const { return door(node, number).about_face().inverse(); }

  bool allows_module(int node, int module) const;
  bool allows_kind(int half, int kind) const;
  std::uint64_t entropy(int node);

  /// Puts a module down if it meets all its placed neighbours and overlaps no other module.
  bool put(int node, const Placed& place);
  /// The same for the node across `half`, with the passage's way in at a connector of the half's owner.
  bool put_across(int half, int from_connector, const Passage& passage);
  /// Takes back a `put` that is not committed.
  void lift(int node);
  /// False, with nothing changed, if the nodes' modules and plugs empty a domain.
  bool commit(std::span<const int> nodes);
  /// Takes committed nodes away, and gives the domains back what they ruled out.
  void remove(std::span<const int> nodes);

  /// Whether `test` holds for any placed node whose colliders may reach a ball, which is no larger than
  /// `largest_radius`.
  template <class Test>
  bool any_near(const Vec& middle, double radius, const Test& test) const {
    const Vec cell = middle * (1 / cell_size_);
    for (const double z : {cell.z - 0.5, cell.z + 0.5}) {
      for (const double x : {cell.x - 0.5, cell.x + 0.5}) {
        for (int node = heads_[bucket_of(x, z)]; node >= 0; node = balls_[node].next) {
          const double reach = radius + balls_[node].radius;
          if ((balls_[node].middle - middle).square() < reach * reach && test(node)) return true;
        }
      }
    }
    return false;
  }
  double largest_radius() const { return cell_size_ / 4; }

  /// The placed node that was last in the way of a `put` since the last call, or -1.
  int take_obstacle() { return std::exchange(obstacle_, -1); }

 private:
  /// Holds a placed node's colliders.
  struct Ball {
    Vec middle;
    double radius = 0;
    /// In its cell's chain.
    int next = -1;
  };

  bool put(int node, const Placed& place, int half, int own, int other);
  void join(int half, int own, int other);
  bool join_where_it_fits(int half);
  void part(int node);
  bool collides(int node, const Placed& place);
  int bucket_of(double x, double z) const;
  int bucket_of(int node) const;
  void update_frontier(std::span<const int> nodes);
  bool change(std::span<const int> nodes, bool are_placed);

  const Blueprint& blueprint_;
  const Network& network_;
  Canvas canvas_;
  /// By domain, plus 1. 0 until it is worked out.
  std::vector<std::uint64_t> entropies_;
  std::vector<Placed> placed_;
  std::vector<int> connectors_;
  /// A bit for each connector of a node.
  std::vector<unsigned> used_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t clock_ = 0;
  int obstacle_ = -1;
  std::set<int> frontier_;

  /// A square grid that wraps, of chains of the nodes whose middles lie in each cell.
  double cell_size_ = 0;
  int side_ = 0;
  std::vector<int> heads_;
  std::vector<Ball> balls_;
  std::vector<Canvas::Change> changes_;
};

}  // namespace warpweave::dungeon::graphs
