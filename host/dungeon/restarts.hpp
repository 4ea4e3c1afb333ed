#pragma once

#include <cstdint>
#include <functional>

#include "warpweave/solver.hpp"

namespace warpweave::dungeon {

struct Budget {
  /// Multiplies the attempts that a level may take. More never changes a level that less has made.
  int effort = 1;
  /// Whether attempts may run side by side, on the threads of the calling oneTBB arena.
  bool side_by_side = false;
  /// May be empty. Several threads may call it at once.
  std::function<bool()> is_stopped = {};
};

/// Says that an attempt's result is no longer wanted.
using IsMoot = std::function<bool()>;

struct RestartResult {
  /// Never `impossible`.
  Outcome outcome = Outcome::stopped;
  /// Up to and with the one that won, however many ran ahead.
  std::uint64_t attempts = 0;
};

/// Runs up to `attempts` times the effort, numbered from 0, until the lowest that succeeds is known. An
/// attempt gives what keeps its result, which is called for the winner alone, or an empty function.
RestartResult run_restarts(
    std::uint64_t attempts, const Budget& budget,
    const std::function<std::function<void()>(std::uint64_t number, const IsMoot&)>& attempt);

/// Calls `work` in an arena of the options' threads, with their effort, time limit and cancel flag. The time
/// counts from this call.
void with_budget(const SolverOptions& options, const std::function<void(const Budget&)>& work);

}  // namespace warpweave::dungeon
