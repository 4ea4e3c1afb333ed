#pragma once

#include <functional>

#include "bench/workloads.hpp"

namespace warpweave::bench {

/// One timed piece of work. Its maps have been checked, after the clock had stopped.
struct Measurement {
  double seconds = 0;
  double kernel_seconds = 0;
  double copy_seconds = 0;
  std::uint64_t cells = 0;  ///< Solved ones only, so failures are charged.
  std::uint64_t maps = 0;
  std::uint64_t solved = 0;
};

/// Each call measures once more, with new seeds. Throws std::logic_error if a result is invalid.
using Trial = std::function<Measurement()>;

struct Hardware {
  Backend backend = Backend::cpu;
  int threads = 1;
};

/// `count` maps from a solver that has its tables and buffers already.
Trial batch_trial(const Workload& workload, const Hardware& hardware, std::uint64_t count);

/// One map from a new solver: the tables and buffers are part of the time.
Trial latency_trial(const Workload& workload, const Hardware& hardware);

/// A stroke of 16 x 16 cells on a finished map, with the clearing that it needs and the filling afterwards.
/// It paints tiles that fit beside themselves, in turn. Null if there are none, or if the map cannot be
/// solved.
Trial stroke_trial(const Workload& workload, const Hardware& hardware);

/// One attempt of the classic algorithm.
Trial baseline_trial(const Workload& workload);

/// Only propagation: `windows` holes in a solved map are brought to their fixpoint from their borders, and
/// nothing is decided. Null if the workload's map cannot be solved.
Trial propagation_trial(const Workload& workload, const Hardware& hardware, int windows);

}  // namespace warpweave::bench
