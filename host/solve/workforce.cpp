#include "host/solve/workforce.hpp"

#include <fmt/core.h>

#include "host/solve/devices.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
using kernels::StopSignal;
namespace {

const SolverOptions& checked(const SolverOptions& options) {
  constexpr int max_threads = 4096;
  if (options.threads < 0 || options.threads > max_threads) {
    throw InputError(
        fmt::format("the number of threads must be 0 to {}, not {}", max_threads, options.threads));
  }
  if (options.effort < 1)
    throw InputError(fmt::format("the effort must be 1 or more, not {}", options.effort));
  if (options.time_limit_seconds && !(*options.time_limit_seconds >= 0)) {
    throw InputError(fmt::format("the time limit must be 0 or more, not {}", *options.time_limit_seconds));
  }
  return options;
}

StopSignal::Clock::time_point deadline_of(const SolverOptions& options) {
  constexpr double as_good_as_none = 1e9;
  const double seconds = options.time_limit_seconds.value_or(as_good_as_none);
  if (seconds >= as_good_as_none) return StopSignal::Clock::time_point::max();
  return StopSignal::Clock::now() +
         std::chrono::duration_cast<StopSignal::Clock::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace

Workforce::Workforce(const SolverOptions& options)
    : cancel_(options.cancel),
      deadline_(deadline_of(checked(options))),
      threads_(options.threads > 0 ? options.threads : available_threads()),
      arena_(threads_) {
  if (threads_ > available_threads())
    more_threads_.emplace(tbb::global_control::max_allowed_parallelism, threads_);
}

}  // namespace warpweave
