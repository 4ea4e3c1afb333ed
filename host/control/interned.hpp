#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace warpweave {

/// Numbers the distinct arrays of one length, from 0 in the order they are first seen.
template <class Value>
class Interned {
 public:
  explicit Interned(std::size_t length) : length_(length) {}

  /// `array` must not point into this collection.
  std::uint32_t add(std::span<const Value> array) {
    const std::size_t hash =
        std::hash<std::string_view>{}({reinterpret_cast<const char*>(array.data()), array.size_bytes()});
    for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
      if (std::equal(array.begin(), array.end(), (*this)[entry->second].begin())) return entry->second;
    }
    const std::uint32_t id = size();
    by_hash_.emplace(hash, id);
    values_.insert(values_.end(), array.begin(), array.end());
    return id;
  }

  /// Valid until the next `add`.
  std::span<const Value> operator[](std::uint32_t id) const { return {&values_[id * length_], length_}; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(by_hash_.size()); }
  const std::vector<Value>& values() const { return values_; }

 private:
  std::size_t length_;
  std::vector<Value> values_;
  std::unordered_multimap<std::size_t, std::uint32_t> by_hash_;
};

}  // namespace warpweave
