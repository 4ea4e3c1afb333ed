#pragma once

#include "host/solve/strategy.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// The restarts of one map: which sweep comes next, and when to give up.
class MapPlan {
 public:
  MapPlan(const Strategy& strategy, kernels::u64 seed, kernels::u32 map, kernels::Workspace& workspace);

  bool running() const { return !outcome_; }
  Sweep& sweep() { return sweep_; }
  const Sweep& sweep() const { return sweep_; }

  /// Call after each `Sweep::record`. If the sweep is over, ends the plan or starts the next sweep.
  void advance(kernels::Workspace& workspace, const kernels::StopSignal& stop);

  Outcome outcome() const { return outcome_.value_or(Outcome::stopped); }
  kernels::u64 attempts() const { return earlier_attempts_ + sweep_.attempts(); }
  std::span<const kernels::u8> demands() const { return demands_; }
  bool used_patch() const { return used_patch_; }

 private:
  bool start_from_patch(kernels::Workspace& workspace, const kernels::StopSignal& stop);
  void make_demands(kernels::Workspace& workspace, kernels::u32 sweep);
  void start(const SweepStyle& style);

  const Strategy* strategy_;
  kernels::u64 seed_;
  kernels::u32 map_;
  kernels::u32 sweeps_begun_ = 1;
  Sweep sweep_;
  kernels::u64 earlier_attempts_ = 0;
  bool used_patch_;
  std::vector<kernels::u8> demands_;
  std::optional<Outcome> outcome_;
};

}  // namespace warpweave
