#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kernels/common/shared.hpp"

namespace warpweave::kernels::cpu {

/// The cells whose neighbours must be looked at again, each at most once. Those taken out stay behind as a
/// log of what changed. It is a view, passed by value so that the hot loops keep it in registers.
class CellQueue {
 public:
  /// Owns the arrays. Between propagations no cell is queued.
  struct Storage {
    std::vector<u32> log;
    std::vector<u32> unqueued;  ///< 1 or 0, as wide as the sums that it goes into.

    void resize(int cells) {
      if (unqueued.size() > static_cast<size_t>(cells)) return;
      log.resize(4 * static_cast<size_t>(cells) + 2 * most_pushes_of_a_visit);
      unqueued.resize(cells + 1, 1);
    }
  };

  explicit CellQueue(Storage& storage)
      : storage_(&storage),
        unqueued_(storage.unqueued.data()),
        head_(storage.log.data()),
        tail_(head_),
        full_(head_ + storage.log.size() - most_pushes_of_a_visit) {}

  bool empty() const { return head_ == tail_; }

  /// Has no branch: whether a neighbour changed is close to a coin toss.
  void push_if(bool changed, size_t cell) {
    const u32 pushed = unqueued_[cell] & static_cast<u32>(changed);
    unqueued_[cell] ^= pushed;
    *tail_ = static_cast<u32>(cell);
    tail_ += pushed;
  }

  size_t pop() {
    if (tail_ >= full_) [[unlikely]] {
      tail_ = std::copy(head_, tail_, storage_->log.data());
      head_ = storage_->log.data();
      whole_log_ = false;
    }
    const u32 cell = *head_++;
    unqueued_[cell] = 1;
    return cell;
  }

  void abandon() {
    for (; head_ != tail_; ++head_) unqueued_[*head_] = 1;
  }

  /// False if a long propagation has had to drop the start of the log.
  bool has_whole_log() const { return whole_log_; }
  /// The cells taken out, some more than once. Its storage has room for all the window's cells.
  std::span<u32> log() const { return {storage_->log.data(), head_}; }

 private:
  static constexpr size_t most_pushes_of_a_visit = 64;

  Storage* storage_;
  u32* unqueued_;
  u32* head_;
  u32* tail_;
  u32* full_;
  bool whole_log_ = true;
};

}  // namespace warpweave::kernels::cpu
