#pragma once

#include "host/solve/compile.hpp"
#include "host/solve/group.hpp"

namespace warpweave {

/// A small copy of a large problem, for patches and trials. The CPU solves it for either back end.
class Miniature {
 public:
  /// `extent` spans each axis along which the restrictions vary. With `repeats`, it wraps along each axis on
  /// which it is smaller than the problem; without, along none of those. Exclusions and goals are left out.
  Miniature(const Problem::Data& problem, const kernels::Point& extent, bool repeats, Heuristic heuristic,
            const kernels::StopSignal& stop);
  Miniature(const Miniature&) = delete;
  Miniature& operator=(const Miniature&) = delete;

  /// As one window if it is small enough, with few restarts.
  Map solve(kernels::u64 seed);
  /// In one sweep, which starts from `patch` if it is one that remakes.
  Map sweep(const SweepStyle& style, kernels::u64 seed, const RepeatablePatch* patch = nullptr);

 private:
  Map solve_by(const Strategy& strategy, kernels::u64 seed);

  const kernels::StopSignal& stop_;
  Problem::Data problem_;
  CompiledProblem compiled_;
  std::unique_ptr<kernels::Engine> engine_;  ///< Null if the problem contradicts itself.
};

/// Whether all columns of a lattice have the same restrictions and weights, so that a miniature is like any
/// part of it.
bool is_alike_all_over(const Problem::Data& problem);

}  // namespace warpweave
