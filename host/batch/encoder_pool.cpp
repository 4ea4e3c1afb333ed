#include "host/batch/encoder_pool.hpp"

#include <algorithm>
#include <utility>

namespace warpweave::batch {
namespace {

// Small maps queue up to smooth out the solver's bursts. Large ones may fill the threads, and no more.
constexpr std::size_t max_queued_maps = 4096;
constexpr std::size_t max_queued_bytes = std::size_t{32} << 20;
constexpr std::size_t max_bytes_in_threads = std::size_t{512} << 20;
/// A thread takes several small maps at once, to share the cost of the lock and of the manifest's write.
constexpr std::size_t max_maps_in_run = 32;

}  // namespace

EncoderPool::EncoderPool(int threads, Encode encode, Commit commit)
    : encode_(std::move(encode)), commit_(std::move(commit)), threads_(threads) {}

EncoderPool::~EncoderPool() { join(); }

bool EncoderPool::has_room_for(std::size_t bytes) const {
  const std::uint64_t held = pushed_ - committed_;
  return held == 0 || (held < max_queued_maps && held_bytes_ + bytes <= max_queued_bytes) ||
         (held < threads_ && held_bytes_ + bytes <= max_bytes_in_threads);
}

void EncoderPool::push(FinishedMap&& map) {
  if (threads_ == 0) {
    const formats::MapRecord record = encode_(map);
    commit_({&record, 1});
    return;
  }
  std::unique_lock lock(mutex_);
  room_came_.wait(lock, [&] { return failure_ || has_room_for(map.bytes()); });
  if (failure_) std::rethrow_exception(failure_);
  if (workers_.size() < threads_) workers_.emplace_back([this] { work(); });
  held_bytes_ += map.bytes();
  ++pushed_;
  waiting_.push_back(std::move(map));
  lock.unlock();
  work_came_.notify_one();
}

void EncoderPool::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    work_came_.wait(lock, [&] { return failure_ || closed_ || !waiting_.empty(); });
    if (failure_ || waiting_.empty()) return;
    const std::uint64_t position = pushed_ - waiting_.size();
    std::vector<FinishedMap> maps(std::clamp<std::size_t>(waiting_.size() / threads_, 1, max_maps_in_run));
    for (FinishedMap& map : maps) {
      map = std::move(waiting_.front());
      waiting_.pop_front();
    }
    lock.unlock();

    Run run;
    std::exception_ptr failure;
    try {
      for (FinishedMap& map : maps) {
        run.bytes += map.bytes();
        run.records.push_back(encode_(map));
      }
    } catch (...) {
      failure = std::current_exception();
    }
    maps.clear();

    lock.lock();
    if (!failure_) failure_ = failure;
    try {
      encoded_.emplace(position, std::move(run));
      commit_in_order();
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
    room_came_.notify_one();
  }
}

// A run that failed is short of records, so no run after it is ever next.
void EncoderPool::commit_in_order() {
  while (auto next = encoded_.extract(committed_)) {
    const Run& run = next.mapped();
    commit_(run.records);
    committed_ += run.records.size();
    held_bytes_ -= run.bytes;
  }
}

void EncoderPool::join() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  work_came_.notify_all();
  for (std::thread& worker : std::exchange(workers_, {})) worker.join();
}

void EncoderPool::finish() {
  join();
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace warpweave::batch
