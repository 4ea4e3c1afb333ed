#include "kernels/cpu/engine.hpp"

#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <mutex>

#include "kernels/cpu/check.hpp"
#include "kernels/cpu/wave.hpp"

namespace warpweave::kernels::cpu {
namespace {

constexpr u32 no_winner = 0xFFFFFFFF;

/// What a thread keeps from window to window.
struct Worker {
  std::shared_ptr<const WaveMaker> maker;
  std::unique_ptr<Wave> wave;
  std::vector<u16> tiles;
};

class CpuEngine final : public Engine {
 public:
  CpuEngine(const Instance& instance, int threads) : instance(instance), threads(threads) {
    // Tables that fit a core's cache are worth a copy for each thread: with one copy, two threads gave
    // 1.78 times one on 84 patterns, and with two 1.90.
    constexpr int most_tiles_for_own_tables = 512;
    if (instance.tiles > most_tiles_for_own_tables) shared_maker_ = choose_wave_maker(instance);
  }

  BatchCut cut(u64 maps, u32 /*windows_at_once*/) const override {
    // Groups are large enough to hide the cost of a task, and small enough to stay in the cache.
    constexpr i64 cells_in_group = 8192;
    constexpr i64 cells_at_once = i64{1} << 26;
    const i64 cells = instance.layout.cells();
    const u64 fair_share = divide_up<u64>(maps, 4 * threads);
    const i64 groups = threads == 1 ? 1 : std::clamp<i64>(cells_at_once / cells, 1, 8 * threads);
    return {static_cast<u32>(std::clamp<u64>(cells_in_group / cells, 1, fair_share)),
            static_cast<int>(groups)};
  }

  std::unique_ptr<Workspace> make_workspace() override;

  /// The calling thread's. A task that holds it must not wait for other tasks.
  Worker& worker() {
    Worker& worker = workers_.local();
    if (!worker.wave) {
      worker.maker = shared_maker_ ? shared_maker_ : choose_wave_maker(instance);
      worker.wave = worker.maker->make_wave();
    }
    return worker;
  }

  const Instance& instance;
  const int threads;

 private:
  std::shared_ptr<const WaveMaker> shared_maker_;
  tbb::enumerable_thread_specific<Worker> workers_;
};

class CpuWorkspace final : public Workspace {
 public:
  explicit CpuWorkspace(CpuEngine& engine) : engine_(engine), instance_(engine.instance) {}

  void begin(u32 maps, double share) override {
    threads_ = std::max(1, static_cast<int>(share * engine_.threads));
    maps_.resize(maps);
    demands_.resize(instance_.demand_sets.empty() ? 0 : maps);
    for (u32 map = 0; map < maps; ++map) clear(map);
  }

  void clear(u32 map) override { maps_[map].assign(instance_.layout.cells(), unsolved); }

  void demand(u32 map, std::span<const u8> demands) override {
    demands_[map].assign(demands.begin(), demands.end());
  }

  void repeat(u32 map, std::span<const u16> patch, const Point& extent) override {
    u16* cell = maps_[map].data();
    for_each_point(instance_.layout.size, [&](const Point& point) {
      const bool excluded = instance_.has_gap && contains(instance_.start_at(point), instance_.tiles - 1);
      *cell++ = excluded ? instance_.tiles - 1 : patch[patch_index(point, extent)];
    });
  }

  void solve(std::span<const Window> windows, std::span<WindowResult> results,
             const StopSignal& stop) override {
    const size_t lanes = threads_ / windows.size();
    const auto solve_one = [&](size_t i) {
      results[i] = lanes > 1 && windows[i].attempts > 1 ? race(windows[i], lanes, stop)
                                                        : try_in_turn(windows[i], stop);
    };
    // A group of small maps stays on one thread, as other groups keep the other threads busy.
    const bool large_map = maps_.size() == 1 && engine_.threads > 1;
    if (windows.size() > 1 && (threads_ > 1 || large_map)) {
      tbb::parallel_for(size_t{0}, windows.size(), solve_one);
    } else {
      for (size_t i = 0; i < windows.size(); ++i) solve_one(i);
    }
  }

  WindowResult solve_for_domains(const Window& window, std::vector<u64>& domains,
                                 const StopSignal& stop) override {
    Wave& wave = *engine_.worker().wave;
    const std::atomic<u32> winner = no_winner;
    const WindowResult result = run_lane(wave, window, 0, 1, stop, winner);
    if (result.status != WindowStatus::solved) return result;
    domains.resize(static_cast<size_t>(window.shape->cells) * instance_.words);
    for (int cell = 0; cell < window.shape->cells; ++cell)
      wave.copy_domain(cell, &domains[cell * instance_.words]);
    return result;
  }

  void finish(std::span<MapOutput> outputs) override {
    for (MapOutput& output : outputs) {
      output.tiles = std::move(maps_[output.map]);
      output.valid = is_valid(instance_, output.tiles);
    }
  }

 private:
  /// Runs the attempts `lane`, `lane + lanes` and so on, until one does not fail.
  WindowResult run_lane(Wave& wave, const Window& window, u32 lane, u32 lanes, const StopSignal& stop,
                        const std::atomic<u32>& winner) {
    wave.open(window, maps_[window.map].data(), stop, winner);
    if (!demands_.empty()) wave.restrict(window, demands_[window.map].data());
    WindowResult result{WindowStatus::failed};
    for (u32 i = lane; i < window.attempts && result.status == WindowStatus::failed; i += lanes) {
      result = run_attempt(wave, window, instance_.measure, window.first_attempt + i);
    }
    return result;
  }

  WindowResult try_in_turn(const Window& window, const StopSignal& stop) {
    Worker& worker = engine_.worker();
    const std::atomic<u32> winner = no_winner;
    const WindowResult result = run_lane(*worker.wave, window, 0, 1, stop, winner);
    if (result.status == WindowStatus::solved) {
      worker.wave->copy_tiles(worker.tiles);
      commit(window, worker.tiles);
    }
    return result;
  }

  /// Runs restarts side by side, with the result of running them in turn.
  WindowResult race(const Window& window, size_t idle_threads, const StopSignal& stop) {
    const auto lanes = static_cast<u32>(std::min<size_t>(idle_threads, window.attempts));
    std::atomic<u32> winner = no_winner;
    std::vector<WindowResult> results(lanes);
    std::vector<std::vector<u16>> tiles(lanes);
    tbb::parallel_for(u32{0}, lanes, [&](u32 lane) {
      Wave& wave = *engine_.worker().wave;
      results[lane] = run_lane(wave, window, lane, lanes, stop, winner);
      if (results[lane].status != WindowStatus::solved) return;
      wave.copy_tiles(tiles[lane]);
      const u32 attempt = window.first_attempt + results[lane].attempts - 1;
      for (u32 best = winner; attempt < best && !winner.compare_exchange_weak(best, attempt);) {
      }
    });
    const u32 lane = deciding_lane(results.data(), lanes);
    if (results[lane].status == WindowStatus::solved) commit(window, tiles[lane]);
    return results[lane];
  }

  void commit(const Window& window, const std::vector<u16>& tiles) {
    const Layout& layout = instance_.layout;
    const Shape& shape = *window.shape;
    const int width = shape.extent.x;
    const int before_edge = std::min(width, layout.size.x - window.origin.x);
    for (int first = 0; first < shape.cells; first += width) {
      const Point& position = shape.positions[first];
      const bool in_core = window.in_core({window.core_begin.x, position.y, position.z});
      const int core_begin = in_core ? window.core_begin.x : width;
      const int core_end = window.core_end.x;
      const Point start = layout.wrapped(window.origin + Point{0, position.y, position.z});
      u16* row = &maps_[window.map][layout.index(start)];
      const auto write = [&](int shift, int begin, int end) {
        u16* __restrict targets = row;
        const u16* __restrict source = &tiles[first];
        const auto keep = [&](int x, u16 tile) {
          u16& target = targets[x + shift];
          target = (x >= core_begin && x < core_end) || target != unsolved ? tile : unsolved;
        };
        if (position.x == 0) {
          for (int x = begin; x < end; ++x) keep(x, source[x]);
        } else {
          for (int x = begin; x < end; ++x) keep(x, source[width - 1 - x]);
        }
      };
      write(0, 0, before_edge);
      write(-layout.size.x, before_edge, width);
    }
  }

  CpuEngine& engine_;
  const Instance& instance_;
  int threads_ = 1;
  std::vector<std::vector<u16>> maps_;
  std::vector<std::vector<u8>> demands_;
};

std::unique_ptr<Workspace> CpuEngine::make_workspace() { return std::make_unique<CpuWorkspace>(*this); }

}  // namespace

std::unique_ptr<Engine> make_engine(const Instance& instance, int threads) {
  return std::make_unique<CpuEngine>(instance, threads);
}

}  // namespace warpweave::kernels::cpu
