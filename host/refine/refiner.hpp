#pragma once

#include "host/control/problem_data.hpp"
#include "kernels/cpu/wave.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// Brings solved maps to the goals that no window can see: amounts, one walkable region, and a fitness.
/// Threads may share it.
class Refiner {
 public:
  /// It refers to its arguments.
  Refiner(const Problem::Data& problem, const kernels::Instance& instance, int effort);

  /// Leaves a valid map that meets the goals and its own `demands`, or sets another outcome and a reason.
  void refine(Map& map, std::span<const kernels::u8> demands, const kernels::StopSignal& stop) const;

 private:
  bool meets_all(const Map& map, std::span<const kernels::u8> demands) const;

  const Problem::Data& problem_;
  const kernels::Instance& instance_;
  int effort_;
  std::unique_ptr<kernels::cpu::WaveMaker> maker_;
};

}  // namespace warpweave
