#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "viewer/work/notice.hpp"

namespace warpweave::viewer {

/// The thread that loads, solves and saves, one job after another. What a job throws becomes a notice.
class Worker {
 public:
  using Job = std::function<void()>;

  enum class Kind {
    plain,
    /// It is never stopped.
    firm,
    /// It is stopped as soon as another job is added.
    yielding,
    /// It waits for all others, and is dropped by `cancel`.
    spare_time
  };

  struct Status {
    /// Empty while there is nothing to do.
    std::string title;
    /// From 0 to 1, or negative if it is not known.
    float progress = -1;
    Kind kind = Kind::plain;
  };

  /// `wake` is called, from the worker's thread, whenever there is news.
  explicit Worker(std::function<void()> wake = [] {});
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Cancels, and waits.
  ~Worker();

  void run(std::string title, Job job, Kind kind = Kind::plain);
  /// Raises the flag for the jobs so far. They still run, so that no stroke is lost.
  void cancel();
  const std::atomic<bool>& stop_flag() const { return stop_; }
  /// The same options, but stopped by the flag, and telling their progress.
  SolverOptions supervising(SolverOptions options);

  /// These two may be called from any thread.
  void post(Job for_interface);
  void tell(Notice notice);

  /// Runs what has been posted. False if there was nothing.
  bool deliver();
  std::vector<Notice> take_notices();
  Status status() const;
  /// Whether no job waits or runs, and all that was posted is delivered.
  bool is_idle() const;

 private:
  struct Task {
    std::string title;
    Job job;
    Kind kind = Kind::plain;
    bool is_cancelled = false;
  };

  void serve();

  std::function<void()> wake_;
  mutable std::mutex mutex_;
  std::condition_variable has_work_;
  std::deque<Task> tasks_;
  std::deque<Task> spare_time_tasks_;
  std::vector<Job> posted_;
  std::vector<Notice> notices_;
  Status status_;
  bool is_ending_ = false;
  std::atomic<bool> stop_ = false;
  std::thread thread_;
};

}  // namespace warpweave::viewer
