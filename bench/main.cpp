// warpweave-bench [--jobs=LIST.xml] [--quick] [Google Benchmark's options]
// warpweave-bench --check=cpu|cuda    runs a tiny case of each kind, and times nothing

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <string_view>

#include "bench/cases.hpp"
#include "host/solve/devices.hpp"

namespace warpweave::bench {
namespace {

struct Options {
  std::string jobs = WARPWEAVE_SOURCE_DIR "/examples/samples.xml";
  std::string check;
  Scale scale = Scale::full;
};

Options parse(std::span<char*> arguments) {
  Options options;
  for (const std::string_view argument : arguments) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--jobs=")) {
      options.jobs = value;
    } else if (argument == "--check=cpu" || argument == "--check=cuda") {
      options.check = value;
    } else if (argument == "--quick") {
      options.scale = Scale::quick;
    } else {
      throw std::invalid_argument(fmt::format("unknown option {}", argument));
    }
  }
  return options;
}

/// One thread, all threads, and a GPU if it is a physical one. Says in the results what was found.
std::vector<Hardware> find_hardware() {
  const std::vector<Device> found = devices();
  const Device& gpu = found.at(1);
  const bool timed = gpu.usable && !gpu.emulated;
  benchmark::AddCustomContext("cpu", found[0].name + ": " + found[0].details);
  benchmark::AddCustomContext(
      "gpu", timed ? gpu.name + ": " + gpu.details
                   : "none, so no CUDA case is timed: " + (gpu.emulated ? "it is an emulator" : gpu.details));
  const int threads = available_threads();
  std::vector<Hardware> hardware{{Backend::cpu, 1}};
  if (threads > 1) hardware.push_back({Backend::cpu, threads});
  if (timed) hardware.push_back({Backend::cuda, threads});
  return hardware;
}

void time_case(benchmark::State& state, const Case& timed) {
  const Trial trial = timed.prepare();
  if (!trial) return state.SkipWithError("there is no map to work on");
  if (timed.name.find("backend:cuda") != std::string::npos)
    trial();  // Loads the kernels, and makes the buffers.
  Measurement total;
  while (state.KeepRunning()) {
    const Measurement one = trial();
    state.SetIterationTime(one.seconds);
    total.kernel_seconds += one.kernel_seconds;
    total.copy_seconds += one.copy_seconds;
    total.cells += one.cells;
    total.maps += one.maps;
    total.solved += one.solved;
  }
  using benchmark::Counter;
  state.counters["cells_per_second"] = Counter(static_cast<double>(total.cells), Counter::kIsRate);
  state.counters["maps"] = static_cast<double>(total.maps);
  state.counters["solved"] = static_cast<double>(total.solved);
  if (total.kernel_seconds == 0) return;
  state.counters["kernel_seconds"] = Counter(total.kernel_seconds, Counter::kAvgIterations);
  state.counters["copy_seconds"] = Counter(total.copy_seconds, Counter::kAvgIterations);
}

void register_case([[maybe_unused]] const Case& timed) {
#ifndef __clang_analyzer__  // It reports a leak inside the library's header, which owns what is registered.
  benchmark::RegisterBenchmark(timed.name.c_str(), time_case, std::cref(timed))
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
#endif
}

int check(const std::vector<Workload>& jobs, Backend backend) {
  int failed = 0;
  for (const Case& checked : make_cases(jobs, {{backend, 2}, {backend, 1}}, Scale::tiny)) {
    const Trial trial = checked.prepare();
    std::uint64_t cells = 0;
    // The baseline may need several attempts.
    for (int tries = 0; trial && cells == 0 && tries < 100; ++tries) cells = trial().cells;
    fmt::print("{}: {} valid cells\n", checked.name, cells);
    failed += cells == 0;
  }
  return failed == 0 ? 0 : 1;
}

int run(const Options& options) {
  const std::vector<Workload> jobs = load_jobs(options.jobs);
  if (!options.check.empty()) return check(jobs, options.check == "cuda" ? Backend::cuda : Backend::cpu);
  const std::vector<Case> cases = make_cases(jobs, find_hardware(), options.scale);
  for (const Case& timed : cases) register_case(timed);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

}  // namespace
}  // namespace warpweave::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    return warpweave::bench::run(warpweave::bench::parse({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "warpweave-bench: %s\n", error.what());
    return 1;
  }
}
