#pragma once

#include <chrono>
#include <mutex>

#include "warpweave/solver.hpp"

namespace warpweave {

/// Adds up the wall time during which at least one thread is at work.
class BusyClock {
 public:
  class [[nodiscard]] Interval {
   public:
    explicit Interval(BusyClock& clock) : clock_(clock) {
      const std::lock_guard lock(clock_.mutex_);
      if (clock_.workers_++ == 0) clock_.since_ = Clock::now();
    }
    ~Interval() {
      const std::lock_guard lock(clock_.mutex_);
      if (--clock_.workers_ == 0) clock_.total_ += Clock::now() - clock_.since_;
    }
    Interval(const Interval&) = delete;
    Interval& operator=(const Interval&) = delete;

   private:
    BusyClock& clock_;
  };

  double seconds() const {
    const std::lock_guard lock(mutex_);
    return std::chrono::duration<double>(total_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  mutable std::mutex mutex_;
  int workers_ = 0;
  Clock::time_point since_;
  Clock::duration total_{};
};

/// Gathers progress from any thread, and passes it on at a pace that a person can read.
class ProgressMeter {
 public:
  ProgressMeter(const std::function<void(const Progress&)>& report, std::uint64_t maps,
                std::uint64_t cells_of_a_map)
      : report_(report) {
    progress_.maps = maps;
    progress_.cells = maps > UINT64_MAX / cells_of_a_map ? UINT64_MAX : maps * cells_of_a_map;
  }

  /// The first call and the one that completes the batch are always passed on.
  void add(std::uint64_t maps, std::int64_t cells) {
    if (!report_) return;
    const std::lock_guard lock(mutex_);
    progress_.maps_done += maps;
    progress_.cells_done += cells;
    const Clock::time_point now = Clock::now();
    if (now < next_report_ && progress_.maps_done < progress_.maps) return;
    next_report_ = now + std::chrono::milliseconds(100);
    report_(progress_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  const std::function<void(const Progress&)>& report_;
  std::mutex mutex_;
  Progress progress_;
  Clock::time_point next_report_;
};

}  // namespace warpweave
