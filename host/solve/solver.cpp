#include "warpweave/solver.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/parallel_pipeline.h>

#include "host/control/chisel.hpp"
#include "host/control/explanation.hpp"
#include "host/internals.hpp"
#include "host/refine/refiner.hpp"
#include "host/solve/blocks.hpp"
#include "host/solve/compile.hpp"
#include "host/solve/devices.hpp"
#include "host/solve/diagnosis.hpp"
#include "host/solve/drift.hpp"
#include "host/solve/group.hpp"
#include "host/solve/meter.hpp"
#include "host/solve/partial.hpp"
#include "host/solve/patch.hpp"
#include "host/solve/proof.hpp"
#include "host/solve/workforce.hpp"
#include "kernels/cpu/engine.hpp"
#include "kernels/cuda/engine.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

using kernels::StopSignal;
using kernels::u64;

/// Callers see the public error type, whichever back end failed.
template <class Work>
auto reporting_device_errors(Work work) {
  try {
    return work();
  } catch (const kernels::cuda::DeviceError& error) {
    throw SystemError(error.what());
  }
}

}  // namespace

class SolverCore {
 public:
  SolverCore(Problem problem, SolverOptions options, Watcher* watcher = nullptr)
      : problem_(std::move(problem)),
        options_(std::move(options)),
        watcher_(watcher),
        workforce_(options_),
        device_(options_.backend == Backend::cuda ? cuda_device(options_.device) : cpu_device()) {
    prepare();
  }

  bool solve_batch(u64 count, const std::function<u64(u64)>& seed_of,
                   const std::function<void(Map&&)>& on_map) {
    if (count == 0) return true;
    if (!prepare()) return false;
    const kernels::BatchCut cut =
        engine_ ? engine_->cut(count, strategy_->windows_at_once()) : kernels::BatchCut{};
    const double share = 1.0 / static_cast<double>(std::min<u64>(
                                   cut.groups_at_once, kernels::divide_up<u64>(count, cut.maps_in_group)));
    ProgressMeter meter(options_.on_progress, count, problem_.cells());
    StopSignal stop = workforce_.stop_signal();
    u64 begun = 0;
    u64 delivered = 0;
    bool in_order = true;
    std::exception_ptr failure;

    const auto take = [&](tbb::flow_control& flow) {
      Group group;
      if (begun == count || stop.raised()) {
        flow.stop();
        return group;
      }
      group.maps.resize(std::min<u64>(cut.maps_in_group, count - begun));
      for (Map& map : group.maps) map.seed = seed_of(begun++);
      return group;
    };
    // A group's failure travels with it, so that the groups before it are still delivered.
    const auto solve = [&](Group group) {
      try {
        solve_group(group.maps, share, stop, meter);
      } catch (...) {
        group.failure = std::current_exception();
      }
      return group;
    };
    const auto deliver = [&](Group group) {
      if (!failure) failure = group.failure;
      try {
        for (Map& map : group.maps) {
          in_order = in_order && !failure && map.outcome != Outcome::stopped;
          if (!in_order) break;
          count_in(map);
          on_map(std::move(map));
          ++delivered;
        }
        if (in_order) meter.add(group.maps.size(), 0);
      } catch (...) {
        failure = std::current_exception();
      }
      if (failure) stop.raise();
    };
    workforce_.execute([&] {
      tbb::parallel_pipeline(cut.groups_at_once,
                             tbb::make_filter<void, Group>(tbb::filter_mode::serial_in_order, take) &
                                 tbb::make_filter<Group, Group>(tbb::filter_mode::parallel, solve) &
                                 tbb::make_filter<Group, void>(tbb::filter_mode::serial_in_order, deliver));
    });
    if (failure) std::rethrow_exception(failure);
    return delivered == count;
  }

  Map solve(u64 seed) {
    Map result;
    result.seed = seed;
    result.reason = stopped_reason;
    solve_batch(
        1, [&](u64 /*index*/) { return seed; }, [&](Map&& map) { result = std::move(map); });
    return result;
  }

  PartialMap solve_partly(u64 seed, int decisions) {
    if (!prepare()) return {Outcome::stopped, {}, stopped_reason};
    const BusyClock::Interval busy(clock_);
    if (!engine_) return {Outcome::impossible, {}, compiled_.contradiction};
    PartialMap map = workforce_.execute(
        [&] { return solve_part_of_map(*strategy_, *engine_, seed, decisions, workforce_.stop_signal()); });
    for (std::vector<Tile>& tiles : map.candidates) std::erase(tiles, problem_.rules().tiles());
    return map;
  }

  Statistics statistics() const {
    Statistics statistics = totals_;
    statistics.backend = device_.backend;
    statistics.device = device_.name;
    statistics.emulated = device_.emulated;
    statistics.threads = workforce_.threads();
    statistics.seconds = clock_.seconds();
    if (engine_ && !device_.emulated) {
      statistics.kernel_seconds = engine_->device_seconds().kernels;
      statistics.copy_seconds = engine_->device_seconds().copies;
    }
    return statistics;
  }

 private:
  struct Group {
    std::vector<Map> maps;
    std::exception_ptr failure;
  };

  /// Builds the tables, unless that has been done. Returns false if it was stopped.
  bool prepare() {
    if (engine_ || !compiled_.contradiction.empty()) return true;
    const BusyClock::Interval busy(clock_);
    const StopSignal stop = workforce_.stop_signal();
    compiled_ = compile(data_of(problem_), options_.heuristic, stop);
    if (!compiled_.usable()) return !compiled_.contradiction.empty();

    strategy_.emplace(compiled_.instance);
    sweep_in_blocks_if_they_join(data_of(problem_), options_.heuristic, *strategy_, stop);
    if (stop.raised()) return false;
    complete(*strategy_);
    if (options_.backend == Backend::automatic) try_cuda(strategy_->windows_at_once());
    if (engine_) return true;
    engine_ = device_.backend == Backend::cuda
                  ? kernels::cuda::make_engine(compiled_.instance, device_.index)
                  : kernels::cpu::make_engine(compiled_.instance, workforce_.threads());
    return true;
  }

  /// Gives the strategy the steps that need the problem or the options.
  void complete(Strategy& strategy) {
    const Problem::Data& problem = data_of(problem_);
    const kernels::Instance& instance = compiled_.instance;
    strategy.effort = options_.effort;
    strategy.proof_of_impossibility = [this] {
      std::call_once(proof_sought_, [&] { proof_ = prove_impossible(compiled_.instance); });
      return proof_;
    };
    strategy.diagnose = [&](Map& map, const kernels::Point& last_failure) {
      diagnose(problem, instance, last_failure, map);
    };
    if (problem.paths.empty()) {
      strategy.find_patch = [&](u64 seed, const StopSignal& stop) {
        return find_patch(problem, options_.heuristic, seed, stop);
      };
    } else {
      strategy.expect_paths();
    }
    if (!instance.demand_sets.empty()) {
      strategy.demands = [&problem, ways = possible_ways(problem, instance)](u64 seed, kernels::u32 number) {
        return chisel_paths(problem, ways, seed, number);
      };
    }
    if (problem.has_goals()) {
      strategy.refine =
          std::bind_front(&Refiner::refine, &refiner_.emplace(problem, instance, options_.effort));
    } else if (DriftWatch::suits(problem)) {
      drift_watch_.emplace(problem, options_.heuristic, strategy);
    }
  }

  void try_cuda(kernels::u32 windows_of_a_map) {
    const auto maps = static_cast<double>(options_.expected_maps);
    if (!pays_for_cuda(maps * static_cast<double>(problem_.cells()), maps * windows_of_a_map,
                       workforce_.threads()))
      return;
    const std::optional<Device> gpu = physical_gpu(options_.device);
    if (!gpu) return;
    try {
      engine_ = kernels::cuda::make_engine(compiled_.instance, gpu->index);
      device_ = *gpu;
    } catch (const kernels::cuda::DeviceError&) {
      // The problem does not fit, or the device is busy. The CPU gives the same maps.
    }
  }

  void solve_group(std::span<Map> maps, double share, const StopSignal& stop, ProgressMeter& meter) {
    const BusyClock::Interval busy(clock_);
    if (!engine_) {
      for (Map& map : maps) {
        map.outcome = Outcome::impossible;
        map.reason = compiled_.contradiction;
      }
      return;
    }
    std::unique_ptr<GroupSolver> solver = borrow_group_solver();
    solver->solve(*strategy_, maps, share, stop, [&](kernels::i64 cells) { meter.add(0, cells); });
    if (drift_watch_) cure_drift(*solver, maps, share, stop, meter);
    const std::lock_guard lock(idle_mutex_);
    idle_.push_back(std::move(solver));
  }

  void cure_drift(GroupSolver& solver, std::span<Map> maps, double share, const StopSignal& stop,
                  ProgressMeter& meter) {
    const Strategy* cure = nullptr;
    std::vector<Map*> drifted;
    for (Map& map : maps) {
      if (map.outcome != Outcome::solved || map.from_repeated_patch) continue;
      const Strategy* needed = drift_watch_->cure_for(map.tiles, stop);
      if (stop.raised()) map.outcome = Outcome::stopped;
      if (needed == nullptr) continue;
      cure = needed;
      map.tiles = std::vector<Tile>();
      drifted.push_back(&map);
    }
    if (cure == nullptr) return;
    std::vector<Map> cured(drifted.size());
    for (size_t i = 0; i < cured.size(); ++i) cured[i].seed = drifted[i]->seed;
    meter.add(0, -std::ssize(cured) * problem_.cells());
    solver.solve(*cure, cured, share, stop, [&](kernels::i64 cells) { meter.add(0, cells); });
    for (size_t i = 0; i < cured.size(); ++i) {
      cured[i].attempts += drifted[i]->attempts;
      *drifted[i] = std::move(cured[i]);
    }
  }

  std::unique_ptr<GroupSolver> borrow_group_solver() {
    const std::lock_guard lock(idle_mutex_);
    if (idle_.empty())
      return std::make_unique<GroupSolver>(data_of(problem_), engine_->make_workspace(), watcher_);
    std::unique_ptr<GroupSolver> solver = std::move(idle_.back());
    idle_.pop_back();
    return solver;
  }

  void count_in(const Map& map) {
    ++totals_.maps;
    totals_.solved += map.outcome == Outcome::solved;
    totals_.cells += map.tiles.size();
    totals_.attempts += map.attempts;
    totals_.maps_from_repeated_patch += map.from_repeated_patch;
  }

  Problem problem_;
  SolverOptions options_;
  Watcher* watcher_;
  Workforce workforce_;
  Device device_;
  BusyClock clock_;
  Statistics totals_;

  CompiledProblem compiled_;
  std::unique_ptr<kernels::Engine> engine_;  ///< Null if the problem contradicts itself.
  std::optional<Strategy> strategy_;
  std::optional<Refiner> refiner_;
  std::optional<DriftWatch> drift_watch_;
  std::once_flag proof_sought_;
  std::string proof_;
  std::mutex idle_mutex_;
  std::vector<std::unique_ptr<GroupSolver>> idle_;
};

class Solver::Implementation : public SolverCore {
 public:
  using SolverCore::SolverCore;
};

Solver::Solver(const Problem& problem, SolverOptions options)
    : implementation_(reporting_device_errors(
          [&] { return std::make_unique<Implementation>(problem, std::move(options)); })) {}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Map Solver::solve(std::uint64_t seed) {
  return reporting_device_errors([&] { return implementation_->solve(seed); });
}

Map solve_watched(const Problem& problem, SolverOptions options, std::uint64_t seed, Watcher& watcher) {
  return reporting_device_errors(
      [&] { return SolverCore(problem, std::move(options), &watcher).solve(seed); });
}

bool Solver::solve_batch(std::uint64_t count, const std::function<std::uint64_t(std::uint64_t)>& seed_of,
                         const std::function<void(Map&&)>& on_map) {
  return reporting_device_errors([&] { return implementation_->solve_batch(count, seed_of, on_map); });
}

PartialMap Solver::solve_partly(std::uint64_t seed, int decisions) {
  return reporting_device_errors([&] { return implementation_->solve_partly(seed, decisions); });
}

Statistics Solver::statistics() const { return implementation_->statistics(); }

}  // namespace warpweave
