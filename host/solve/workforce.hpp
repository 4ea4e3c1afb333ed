#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <optional>

#include "kernels/common/engine.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// The threads and the time that a solver's options allow. The time counts from its construction.
class Workforce {
 public:
  /// Throws InputError for options out of range.
  explicit Workforce(const SolverOptions& options);

  int threads() const { return threads_; }
  kernels::StopSignal stop_signal() const { return kernels::StopSignal(cancel_, deadline_); }

  template <class Work>
  auto execute(const Work& work) {
    return arena_.execute(work);
  }

 private:
  const std::atomic<bool>* cancel_;
  kernels::StopSignal::Clock::time_point deadline_;
  int threads_;
  /// oneTBB starts no more threads than cores unless told.
  std::optional<tbb::global_control> more_threads_;
  tbb::task_arena arena_;
};

}  // namespace warpweave
