#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

#include "host/batch/finished_map.hpp"
#include "host/formats/manifest.hpp"

namespace warpweave::batch {

/// Encodes maps on threads of its own while the solver goes on, and holds a bounded number of them.
class EncoderPool {
 public:
  /// Called from several threads at once.
  using Encode = std::function<formats::MapRecord(FinishedMap&)>;
  /// Gets the records in the order of `push`, and is never called from two threads at once.
  using Commit = std::function<void(std::span<const formats::MapRecord>)>;

  /// With no threads, `push` does the work itself.
  EncoderPool(int threads, Encode encode, Commit commit);
  EncoderPool(const EncoderPool&) = delete;
  EncoderPool& operator=(const EncoderPool&) = delete;
  /// Finishes the maps that were pushed, even if the solver has failed since.
  ~EncoderPool();

  /// Waits for room. This and `finish` throw what `encode` or `commit` threw first.
  void push(FinishedMap&& map);
  void finish();
  /// Waits as `finish` does, but never throws.
  void join();

 private:
  /// Maps in a row that one thread has encoded.
  struct Run {
    std::vector<formats::MapRecord> records;
    std::size_t bytes = 0;
  };

  bool has_room_for(std::size_t bytes) const;
  void work();
  void commit_in_order();

  Encode encode_;
  Commit commit_;
  std::size_t threads_;

  std::mutex mutex_;
  std::condition_variable work_came_;
  std::condition_variable room_came_;
  std::deque<FinishedMap> waiting_;
  /// By the position of their first map, until those before them are committed.
  std::map<std::uint64_t, Run> encoded_;
  std::uint64_t pushed_ = 0;
  std::uint64_t committed_ = 0;
  std::size_t held_bytes_ = 0;
  bool closed_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> workers_;
};

}  // namespace warpweave::batch
