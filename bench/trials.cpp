#include "bench/trials.hpp"

#include <algorithm>
#include <stdexcept>

#include "bench/baseline.hpp"
#include "host/batch/stopwatch.hpp"
#include "host/internals.hpp"
#include "host/solve/compile.hpp"
#include "kernels/cpu/check.hpp"
#include "kernels/cpu/engine.hpp"
#include "kernels/cuda/engine.hpp"
#include "warpweave/editor.hpp"

namespace warpweave::bench {
namespace {

using kernels::Point;
using kernels::u32;
using kernels::u64;

/// A workload with its instance, which the checks read.
struct Prepared {
  explicit Prepared(Workload source)
      : workload(std::move(source)), compiled(compile(data_of(workload.problem), workload.heuristic)) {}

  void count_in(const std::vector<Tile>& tiles, Measurement& measurement) const {
    ++measurement.maps;
    if (tiles.empty()) return;
    if (!kernels::cpu::is_valid(compiled.instance, tiles))
      throw std::logic_error(workload.name + ": a map is invalid");
    ++measurement.solved;
    measurement.cells += tiles.size();
  }

  Solver solver(const Hardware& hardware) const { return Solver(workload.problem, options(hardware)); }

  SolverOptions options(const Hardware& hardware) const {
    SolverOptions options;
    options.heuristic = workload.heuristic;
    options.backend = hardware.backend;
    options.threads = hardware.threads;
    return options;
  }

  Workload workload;
  CompiledProblem compiled;
  u64 next_seed = 1;
};

Measurement measure_batch(Prepared& prepared, Solver& solver, u64 count, const Statistics& before) {
  std::vector<Map> maps;
  maps.reserve(count);
  solver.solve_batch(
      count, [&](u64 i) { return prepared.next_seed + i; },
      [&](Map&& map) { maps.push_back(std::move(map)); });
  prepared.next_seed += count;
  const Statistics after = solver.statistics();
  Measurement measurement{after.seconds - before.seconds, after.kernel_seconds - before.kernel_seconds,
                          after.copy_seconds - before.copy_seconds};
  for (const Map& map : maps) prepared.count_in(map.tiles, measurement);
  return measurement;
}

class Propagation {
 public:
  Propagation(const Workload& workload, const Hardware& hardware, std::vector<Tile> frame, u32 windows)
      : prepared_(workload), results_(windows) {
    const kernels::Instance& instance = prepared_.compiled.instance;
    const kernels::Layout& layout = instance.layout;
    engine_ = hardware.backend == Backend::cuda ? kernels::cuda::make_engine(instance, 0)
                                                : kernels::cpu::make_engine(instance, 1);
    workspace_ = engine_->make_workspace();
    shape_ = kernels::make_shape(layout, origin, {layout.size.x - 2, layout.size.y - 2, 1}, 0);
    for (const Point& position : shape_.positions) frame[layout.index(origin + position)] = kernels::unsolved;
    Problem pinned = workload.problem;
    kernels::for_each_point(layout.size, [&](const Point& cell) {
      const Tile& tile = frame[layout.index(cell)];
      if (tile != kernels::unsolved) pinned.restrict({cell.x, cell.y}, {&tile, 1});
    });
    pinned_ = compile(data_of(pinned), workload.heuristic);
    workspace_->begin(windows, 1.0);
    for (u32 map = 0; map < windows; ++map) {
      workspace_->repeat(map, frame, layout.size);
      // With no core, a window writes nothing back, and so can be run again.
      windows_.push_back({.shape = &shape_, .map = map, .decision_limit = 0, .origin = origin});
    }
  }

  Measurement measure() {
    const kernels::DeviceSeconds before = engine_->device_seconds();
    const batch::Stopwatch stopwatch;
    workspace_->solve(windows_, results_, kernels::StopSignal());
    const double seconds = stopwatch.seconds();
    const kernels::DeviceSeconds after = engine_->device_seconds();
    check();
    return {seconds,
            after.kernels - before.kernels,
            after.copies - before.copies,
            windows_.size() * shape_.cells,
            windows_.size(),
            windows_.size()};
  }

 private:
  static constexpr Point origin{1, 1, 0};

  /// No window may fail, and the domains must be those that the host finds for a map with its rim pinned.
  void check() {
    const kernels::Instance& instance = prepared_.compiled.instance;
    const auto solved = [](const kernels::WindowResult& result) {
      return result.status == kernels::WindowStatus::solved;
    };
    std::vector<u64> domains;
    bool valid = std::all_of(results_.begin(), results_.end(), solved) &&
                 solved(workspace_->solve_for_domains(windows_.back(), domains, kernels::StopSignal()));
    for (int cell = 0; valid && cell < shape_.cells; ++cell) {
      const u64* expected = pinned_.instance.start_at(origin + shape_.positions[cell]);
      valid = std::equal(expected, expected + instance.words, &domains[cell * instance.words]);
    }
    if (!valid) throw std::logic_error(prepared_.workload.name + ": propagation missed the fixpoint");
  }

  Prepared prepared_;
  CompiledProblem pinned_;
  kernels::Shape shape_;
  std::unique_ptr<kernels::Engine> engine_;
  std::unique_ptr<kernels::Workspace> workspace_;
  std::vector<kernels::Window> windows_;
  std::vector<kernels::WindowResult> results_;
};

}  // namespace

Trial batch_trial(const Workload& workload, const Hardware& hardware, std::uint64_t count) {
  const auto prepared = std::make_shared<Prepared>(workload);
  const auto solver = std::make_shared<Solver>(prepared->solver(hardware));
  return [=] { return measure_batch(*prepared, *solver, count, solver->statistics()); };
}

Trial latency_trial(const Workload& workload, const Hardware& hardware) {
  const auto prepared = std::make_shared<Prepared>(workload);
  return [=] {
    Solver solver = prepared->solver(hardware);
    return measure_batch(*prepared, solver, 1, {});
  };
}

Trial stroke_trial(const Workload& workload, const Hardware& hardware) {
  const auto prepared = std::make_shared<Prepared>(workload);
  const Rules& rules = workload.problem.rules();
  std::vector<Brush> brushes;
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    if (rules.allows(tile, direction::right, tile) && rules.allows(tile, direction::down, tile))
      brushes.push_back({rules.name(tile), {static_cast<Tile>(tile)}});
  }
  const auto editor = std::make_shared<Editor>(workload.problem, prepared->options(hardware));
  if (brushes.empty() || !editor->fill(1).done) return nullptr;
  return [=] {
    constexpr int side = 16;
    const u64 seed = prepared->next_seed++;
    const int room = prepared->workload.problem.grid().width - side;
    const std::vector<Cell> cells =
        cells_of({static_cast<int>(seed * 389 % room), static_cast<int>(seed * 241 % room), side, side});
    const batch::Stopwatch stopwatch;
    const bool painted = editor->paint(cells, brushes[seed % brushes.size()], Overwrite::destructive).done;
    const bool filled = painted && editor->fill(seed).done;
    Measurement measurement{stopwatch.seconds()};
    if (painted && !filled) editor->undo();
    prepared->count_in(filled ? editor->map().tiles : std::vector<Tile>(), measurement);
    measurement.cells = filled ? cells.size() : 0;
    return measurement;
  };
}

Trial baseline_trial(const Workload& workload) {
  const auto prepared = std::make_shared<Prepared>(workload);
  if (!prepared->compiled.usable()) return nullptr;
  const auto baseline = std::make_shared<Baseline>(prepared->compiled.instance);
  return [=] {
    const batch::Stopwatch stopwatch;
    const std::vector<Tile> tiles = baseline->attempt(prepared->next_seed++);
    Measurement measurement{stopwatch.seconds()};
    prepared->count_in(tiles, measurement);
    return measurement;
  };
}

Trial propagation_trial(const Workload& workload, const Hardware& hardware, int windows) {
  Map map = Prepared(workload).solver({}).solve(1);
  if (map.outcome != Outcome::solved) return nullptr;
  const auto propagation = std::make_shared<Propagation>(workload, hardware, std::move(map.tiles), windows);
  return [=] { return propagation->measure(); };
}

}  // namespace warpweave::bench
