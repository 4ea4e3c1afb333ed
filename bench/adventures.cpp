// warpweave-bench-adventures [Google Benchmark's options]
// Times all four stages of one adventure after another, for the seeds 0 to 999 of each example graph.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <ctime>

#include "warpweave/adventure.hpp"

namespace warpweave::bench {
namespace {

constexpr int seeds = 1000;

AdventureMaker generator_of(const std::string& graph) {
  std::vector<std::string> warnings;
  return AdventureMaker(
      LevelGraph::load(WARPWEAVE_SOURCE_DIR "/examples/adventures/" + graph + ".json", warnings));
}

/// On a busy machine the worst time by the clock is the scheduler's, so that of the CPU is given too.
void make(benchmark::State& state, const std::string& graph) {
  using Clock = std::chrono::steady_clock;
  const AdventureMaker generator = generator_of(graph);
  SolverOptions options;
  options.threads = static_cast<int>(state.range(0));
  std::uint64_t seed = 0;
  double worst = 0;
  double worst_cpu = 0;
  double attempts = 0;
  double most_attempts = 0;
  while (state.KeepRunning()) {
    const Clock::time_point start = Clock::now();
    const std::clock_t cpu_start = std::clock();
    const AdventureResult result = generator.make(seed++, options);
    worst_cpu = std::max(worst_cpu, 1000.0 * static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC);
    worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - start).count());
    if (!result.adventure) return state.SkipWithError(result.reason.c_str());
    attempts += static_cast<double>(result.attempts);
    most_attempts = std::max(most_attempts, static_cast<double>(result.attempts));
  }
  state.counters["worst_ms"] = worst;
  state.counters["worst_cpu_ms"] = worst_cpu;
  state.counters["attempts"] = attempts / seeds;
  state.counters["most_attempts"] = most_attempts;
}

/// Reads the graph, checks the grammar and learns the decoration.
void load(benchmark::State& state) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(generator_of("large"));
}

void over_all_seeds(benchmark::internal::Benchmark* timed) {
  timed->ArgName("threads")->Arg(1)->Arg(0)->Iterations(seeds)->MeasureProcessCPUTime();
  timed->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(make, small, "small")->Apply(over_all_seeds);
BENCHMARK_CAPTURE(make, medium, "medium")->Apply(over_all_seeds);
BENCHMARK_CAPTURE(make, large, "large")->Apply(over_all_seeds);
BENCHMARK(load)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace warpweave::bench

BENCHMARK_MAIN();
