#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <span>
#include <vector>

#include "kernels/common/window.hpp"

namespace warpweave::kernels {

/// Tells work to stop: on request, at a deadline, or because other work has failed.
class StopSignal {
 public:
  using Clock = std::chrono::steady_clock;

  explicit StopSignal(const std::atomic<bool>* cancel = nullptr,
                      Clock::time_point deadline = Clock::time_point::max())
      : cancel_(cancel), deadline_(deadline) {}

  void raise() { raised_.store(true, std::memory_order_relaxed); }

  bool raised() const {
    return raised_.load(std::memory_order_relaxed) ||
           (cancel_ != nullptr && cancel_->load(std::memory_order_relaxed)) ||
           (deadline_ != Clock::time_point::max() && Clock::now() >= deadline_);
  }

 private:
  const std::atomic<bool>* cancel_;
  Clock::time_point deadline_;
  std::atomic<bool> raised_ = false;
};

/// A finished map on its way out of a workspace.
struct MapOutput {
  u32 map = 0;
  std::vector<u16> tiles;
  bool valid = false;  ///< Whether every cell and every pair of neighbours keeps to the rules.
};

/// Holds a group of maps while windows are solved in them. One thread at a time may use it. Every call has
/// finished with its arguments when it returns.
class Workspace {
 public:
  virtual ~Workspace() = default;

  /// Starts a new group of unsolved maps, which may use `share` of the engine's hardware, from 0 to 1.
  virtual void begin(u32 maps, double share) = 0;
  virtual void clear(u32 map) = 0;
  /// Narrows each cell of one map further: not at all for 0, or to that one of the instance's `demand_sets`.
  /// If the instance has any, every map needs this before it is solved, and at most once between two rounds.
  virtual void demand(u32 map, std::span<const u8> demands) = 0;
  /// Fills a map with copies of a patch, cut off at the far edges. Excluded cells get the gap.
  virtual void repeat(u32 map, std::span<const u16> patch, const Point& extent) = 0;
  /// Solves windows of which no two touch in the same map.
  virtual void solve(std::span<const Window> windows, std::span<WindowResult> results,
                     const StopSignal& stop) = 0;
  /// Solves one window and gives the winner's domains, [cell][word], instead of writing to its map.
  virtual WindowResult solve_for_domains(const Window& window, std::vector<u64>& domains,
                                         const StopSignal& stop) = 0;
  /// Checks and hands out the maps that `outputs` name, in rising order. This ends the group.
  virtual void finish(std::span<MapOutput> outputs) = 0;
  /// The shapes that earlier windows pointed to are gone.
  virtual void forget_shapes() {}
};

/// How an engine likes a batch to be cut up. It has no bearing on the maps.
struct BatchCut {
  u32 maps_in_group = 1;
  int groups_at_once = 1;
};

struct DeviceSeconds {
  double kernels = 0;
  double copies = 0;
};

/// A back end with its tables for one Instance, which must outlive it. Its members are thread-safe.
class Engine {
 public:
  virtual ~Engine() = default;

  /// `windows_at_once` is about how many windows one map offers in a wave.
  virtual BatchCut cut(u64 maps, u32 windows_at_once) const = 0;
  /// The engine must outlive the workspace.
  virtual std::unique_ptr<Workspace> make_workspace() = 0;
  virtual DeviceSeconds device_seconds() const { return {}; }
};

}  // namespace warpweave::kernels
