#pragma once

#include <span>
#include <vector>

#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"
#include "warpweave/solver.hpp"

/// Solving in slow motion.
namespace warpweave {

struct WatchedWindow {
  /// It may run over an edge that wraps.
  Region region;
  /// Its attempts that have failed so far, at this size or a smaller one.
  int restarts = 0;
  bool has_failed = false;
};

/// Sets the pace of a solver, and is told all that it does, from one thread at a time.
class Watcher {
 public:
  virtual ~Watcher() = default;

  /// May wait. Gives how many more decisions each window of the round is to make, which is at least 1.
  virtual int next_decisions() = 0;
  /// The map begins anew, with every cell as the problem has it.
  virtual void on_sweep() = 0;
  /// No candidates mean that the cell is as the problem has it again.
  virtual void on_cell(kernels::i64 cell, std::span<const Tile> candidates) = 0;
  /// Follows the cells that those decisions have changed.
  virtual void on_windows(std::span<const WatchedWindow> windows) = 0;
};

/// Gives the map that `Solver::solve` does. What the host does to a full map, for goals, is not shown.
Map solve_watched(const Problem& problem, SolverOptions options, std::uint64_t seed, Watcher& watcher);

/// Shows a watcher the rounds of one map. A window's state after some decisions is found by solving it up to
/// there, so the kernels need not know that they are watched.
class Rehearsal {
 public:
  /// Refers to its arguments.
  Rehearsal(const kernels::Instance& instance, Watcher& watcher) : instance_(instance), watcher_(watcher) {}

  /// Call it before the workspace solves these windows. It leaves the map as it is.
  void show_round(kernels::Workspace& workspace, std::span<const kernels::Window> windows,
                  const kernels::StopSignal& stop);

 private:
  struct Act {
    kernels::Window window;
    std::vector<kernels::u64> domains;
    bool is_over = false;
  };

  void advance(kernels::Workspace& workspace, Act& act, WatchedWindow& shown,
               const kernels::StopSignal& stop);
  void close(const Act& act, bool has_failed);
  kernels::i64 cell_of(const kernels::Window& window, int cell) const;
  std::vector<Tile> tiles_of(const Act& act, int cell) const;

  const kernels::Instance& instance_;
  Watcher& watcher_;
  kernels::u32 sweep_ = 0;
  /// What the rounds so far have written to the map.
  std::vector<Tile> written_;
};

}  // namespace warpweave
