#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

namespace warpweave::viewer {

/// Hands decisions out to a solver that is being watched.
class Pace {
 public:
  /// Does nothing until the last offer is taken, so that a slow solver runs up no debt.
  void offer(int decisions) {
    const std::lock_guard lock(mutex_);
    if (offered_ == 0) offered_ = decisions;
    changed_.notify_one();
  }

  /// Waits for an offer. Gives 1 once the flag is raised.
  int take(const std::atomic<bool>& stop) {
    std::unique_lock lock(mutex_);
    while (offered_ == 0 && !stop) changed_.wait_for(lock, std::chrono::milliseconds(20));
    return std::max(std::exchange(offered_, 0), 1);
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int offered_ = 0;
};

}  // namespace warpweave::viewer
