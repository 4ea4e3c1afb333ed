#include "host/dungeon/restarts.hpp"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "host/solve/workforce.hpp"

namespace warpweave::dungeon {

RestartResult run_restarts(
    std::uint64_t attempts, const Budget& budget,
    const std::function<std::function<void()>(std::uint64_t number, const IsMoot&)>& attempt) {
  const std::uint64_t all = attempts * budget.effort;
  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> lowest = all;
  std::atomic<bool> stopped = false;
  std::mutex mutex;
  std::function<void()> keep_winner;

  const auto is_stopped = [&] {
    if (budget.is_stopped && budget.is_stopped()) stopped = true;
    return stopped.load();
  };
  const auto run_one = [&] {
    const std::uint64_t number = next++;
    if (number >= lowest || is_stopped()) return false;
    std::function<void()> keep = attempt(number, [&] { return number > lowest || is_stopped(); });
    if (!keep) return true;
    const std::lock_guard lock(mutex);
    if (number < lowest) {
      lowest = number;
      keep_winner = std::move(keep);
    }
    return false;
  };
  const auto run_on = [&] {
    while (run_one()) continue;
  };
  // Most levels need one attempt, which is not worth waking a thread for.
  if (run_one()) {
    tbb::task_group helpers;
    const int threads = budget.side_by_side ? tbb::this_task_arena::max_concurrency() : 1;
    for (int thread = 1; thread < threads; ++thread) helpers.run(run_on);
    helpers.run_and_wait(run_on);
  }
  // An attempt below the winner may have been cut short.
  if (stopped) return {Outcome::stopped, std::min<std::uint64_t>(next, lowest)};
  if (lowest == all) return {Outcome::out_of_budget, all};
  keep_winner();
  return {Outcome::solved, lowest + 1};
}

void with_budget(const SolverOptions& options, const std::function<void(const Budget&)>& work) {
  Workforce workforce(options);
  const kernels::StopSignal stop = workforce.stop_signal();
  workforce.execute([&] { work({options.effort, true, [&] { return stop.raised(); }}); });
}

}  // namespace warpweave::dungeon
