#pragma once

#include <map>
#include <mutex>

#include "host/dungeon/graphs/arrangements.hpp"
#include "host/dungeon/graphs/door_set.hpp"

/// What a row of modules can reach. A door is a connector of a placed module, with its frame in the world.
namespace warpweave::dungeon::graphs {

/// A way through a module, in by one connector and out by another.
struct Passage {
  int module = 0;
  int in = 0;
  /// -1 if only the way in matters.
  int out = -1;
  /// The kinds of the door that it can follow, and of the door that it ends in.
  int kind_before = 0;
  int kind_after = 0;
  /// The second door in the frame of the first.
  Pose step;
  /// The passages of a module share its weight. Above 0.
  double weight = 0;
};

/// All that a node's starting domain allows between two of its edges.
struct Passages {
  std::vector<Passage> all;
  /// The most that a step moves on the level, and in height.
  double most_run = 0;
  double most_rise = 0;
  /// The means of their squares.
  double mean_run = 0;
  double mean_rise = 0;
};

/// What the nodes of an ear that are still to come can do between them.
struct Stride {
  double most_run = 0;
  double most_rise = 0;
  double mean_run = 0;
  double mean_rise = 0;
  /// The length of a usual step.
  double step = 0;

  /// `door` is in the frame in which the ear must end.
  bool reaches(const Pose& door, double tolerance) const;
  /// About minus the logarithm of the chance that they get there at random.
  double strain(const Pose& door) const;
};

/// After each node of a row, which is not empty.
std::vector<Stride> strides_of(std::span<const Passages* const> row);

/// Passages and tables of doors, made when first asked for. They depend on no seed, so all attempts share
/// them, on any thread.
class Reach {
 public:
  /// It refers to its arguments.
  Reach(const Network& network, const ModuleSet::Data& set, const Arrangements& arrangements,
        const Tolerance& tolerance)
      : network_(network), set_(set), arrangements_(arrangements), tolerance_(tolerance) {}

  /// Through the owner of both halves. `out` may be -1.
  const Passages& passages(int in, int out) const;
  /// Those of each open node in turn.
  std::vector<const Passages*> passages(const Ear& ear) const;

  /// Table `n` has every door from which the last `n` nodes of `row` can end at the origin, in a door of
  /// `kind`, if nothing is in the way. There are as many as take at most `work` steps each to make.
  std::vector<std::shared_ptr<const DoorSet>> tables(std::span<const Passages* const> row, int kind,
                                                     std::size_t work) const;

 private:
  Passages list_passages(std::span<const kernels::u64> domain, int in_slot, int out_slot) const;

  const Network& network_;
  const ModuleSet::Data& set_;
  const Arrangements& arrangements_;
  Tolerance tolerance_;

  mutable std::mutex mutex_;
  /// By their modules and connectors, so that nodes with equal passages share tables too.
  mutable std::map<std::vector<int>, Passages> distinct_;
  /// By starting domain and slots.
  mutable std::map<std::array<int, 3>, const Passages*> passages_;
  mutable std::map<int, std::shared_ptr<const DoorSet>> origins_;
  mutable std::map<std::pair<const DoorSet*, const Passages*>, std::shared_ptr<const DoorSet>> tables_;
  mutable std::size_t stored_ = 0;
};

/// A module's weight in a choice. One of weight 0 is tried last.
inline double weight_of(const Module& module) { return std::max(module.weight, 1e-100); }

}  // namespace warpweave::dungeon::graphs
