#include "viewer/work/worker.hpp"

#include <utility>

namespace warpweave::viewer {

Worker::Worker(std::function<void()> wake) : wake_(std::move(wake)), thread_([this] { serve(); }) {}

Worker::~Worker() {
  cancel();
  {
    const std::lock_guard lock(mutex_);
    is_ending_ = true;
  }
  has_work_.notify_one();
  thread_.join();
}

void Worker::run(std::string title, Job job, Kind kind) {
  const std::lock_guard lock(mutex_);
  if (status_.kind == Kind::yielding) stop_ = true;
  for (Task& task : tasks_) task.is_cancelled |= task.kind == Kind::yielding;
  (kind == Kind::spare_time ? spare_time_tasks_ : tasks_).push_back({std::move(title), std::move(job), kind});
  has_work_.notify_one();
}

void Worker::cancel() {
  const std::lock_guard lock(mutex_);
  stop_ = status_.kind != Kind::firm;
  for (Task& task : tasks_) task.is_cancelled = task.kind != Kind::firm;
  spare_time_tasks_.clear();
}

void Worker::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    has_work_.wait(lock, [&] { return is_ending_ || !tasks_.empty() || !spare_time_tasks_.empty(); });
    std::deque<Task>& tasks = tasks_.empty() ? spare_time_tasks_ : tasks_;
    if (tasks.empty()) return;
    Task task = std::move(tasks.front());
    tasks.pop_front();
    stop_ = task.is_cancelled;
    status_ = {std::move(task.title), -1, task.kind};
    lock.unlock();
    try {
      std::exchange(task.job, {})();
    } catch (const std::exception&) {
      tell(notice_of_exception());
    }
    lock.lock();
    status_ = {};
    wake_();
  }
}

SolverOptions Worker::supervising(SolverOptions options) {
  options.cancel = &stop_;
  options.on_progress = [this](const Progress& progress) {
    const std::lock_guard lock(mutex_);
    if (progress.cells > 0)
      status_.progress = static_cast<float>(progress.cells_done) / static_cast<float>(progress.cells);
  };
  return options;
}

void Worker::post(Job for_interface) {
  const std::lock_guard lock(mutex_);
  posted_.push_back(std::move(for_interface));
  wake_();
}

void Worker::tell(Notice notice) {
  post([this, notice = std::move(notice)] { notices_.push_back(notice); });
}

bool Worker::deliver() {
  std::vector<Job> posted;
  {
    const std::lock_guard lock(mutex_);
    posted.swap(posted_);
  }
  for (const Job& job : posted) job();
  return !posted.empty();
}

std::vector<Notice> Worker::take_notices() { return std::exchange(notices_, {}); }

Worker::Status Worker::status() const {
  const std::lock_guard lock(mutex_);
  if (!status_.title.empty()) return status_;
  const std::deque<Task>& tasks = tasks_.empty() ? spare_time_tasks_ : tasks_;
  return tasks.empty() ? Status() : Status{tasks.front().title, -1, tasks.front().kind};
}

bool Worker::is_idle() const {
  const std::lock_guard lock(mutex_);
  return status_.title.empty() && tasks_.empty() && spare_time_tasks_.empty() && posted_.empty();
}

}  // namespace warpweave::viewer
