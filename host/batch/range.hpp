#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace warpweave::batch {

/// Numbers in a row.
struct Range {
  std::uint64_t first = 0;
  std::uint64_t count = 0;

  std::uint64_t end() const { return first + count; }
  Range head(std::uint64_t most) const { return {first, std::min(count, most)}; }
  /// Holds also for ranges that reach the last 64-bit number.
  bool contains(Range other) const {
    return other.count == 0 ||
           (other.count <= count && other.first >= first && other.first - first <= count - other.count);
  }
};

/// Part `index` of `count` nearly equal parts.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  /// The parts follow each other, so that their results need only be joined.
  Range of(std::uint64_t total) const {
    const std::uint64_t longer = total % count;
    return {index * (total / count) + std::min(index, longer), total / count + (index < longer)};
  }
};

/// The numbers of several ranges as one list, in memory that follows the ranges and not the numbers.
class RangeList {
 public:
  explicit RangeList(std::span<const Range> ranges) {
    for (const Range& range : ranges) {
      firsts_.push_back(range.first);
      positions_.push_back(size() + range.count);
    }
  }

  std::uint64_t size() const { return positions_.back(); }
  std::uint64_t operator[](std::uint64_t position) const {
    const auto range =
        std::upper_bound(positions_.begin(), positions_.end(), position) - positions_.begin() - 1;
    return firsts_[range] + (position - positions_[range]);
  }

 private:
  std::vector<std::uint64_t> firsts_;
  /// Where each range starts in the list, and last the size.
  std::vector<std::uint64_t> positions_{0};
};

}  // namespace warpweave::batch
