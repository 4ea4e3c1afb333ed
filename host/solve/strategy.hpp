#pragma once

#include <functional>
#include <optional>
#include <string>

#include "host/solve/sweep.hpp"
#include "kernels/common/engine.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// A small map that can be laid side by side over a large one.
struct RepeatablePatch {
  kernels::Point extent;
  std::vector<kernels::u16> tiles;
};

/// What the plans of all maps of one problem share. It follows from the problem, never from the hardware.
struct Strategy {
  explicit Strategy(const kernels::Instance& instance);

  /// Sweeps for maps that each draw their own paths. A path that cannot be built is best dropped soon.
  void expect_paths();

  /// About how many windows the first sweep has in a wave.
  kernels::u32 windows_at_once() const;

  const kernels::Instance* instance;
  /// The sweeps that a map goes through until one finishes.
  std::vector<SweepStyle> sweeps;
  /// If set, maps start as copies of this, and the one sweep remakes them.
  const RepeatablePatch* first_patch = nullptr;
  /// The sweep over a patch that `find_patch` gives.
  SweepStyle remaking;
  /// How often to go through the sweeps.
  int effort = 1;
  /// Asked once a sweep has failed, from any thread. Empty if there is no proof.
  std::function<std::string()> proof_of_impossibility = [] { return ""; };
  /// Set if the instance has demand sets: what sweep `number` of a map demands of each cell. Asked from any
  /// thread.
  std::function<std::vector<kernels::u8>(kernels::u64 seed, kernels::u32 number)> demands;
  /// If set, it gets each solved map with its demands, from any thread, and may change its tiles and outcome.
  std::function<void(Map&, std::span<const kernels::u8> demands, const kernels::StopSignal&)> refine;
  /// If set, it says why a map ran out of budget, from any thread.
  std::function<void(Map&, const kernels::Point& last_failure)> diagnose;
  /// If set, asked once all sweeps have failed for the first time, from any thread.
  std::function<std::optional<RepeatablePatch>(kernels::u64 seed, const kernels::StopSignal&)> find_patch;
};

}  // namespace warpweave
