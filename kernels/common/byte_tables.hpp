#pragma once

#include <span>

#include "kernels/common/instance.hpp"

// A byte table has a row for each value of each byte of a domain, so that what a whole domain allows or
// weighs takes one look-up a byte. Row `byte * 256 + value` is for the tiles `8 * byte + bit`.

namespace warpweave::kernels {

inline constexpr int byte_values = 256;

struct SupportTableLayout {
  int bytes;      ///< Of a domain.
  int set_bytes;  ///< Of each tile set in the table; enough for all tiles.
  int labels;     ///< Sets in a row.
  int first_label = 0;

  size_t row_size() const { return static_cast<size_t>(labels) * set_bytes; }
  size_t size() const { return row_size() * bytes * byte_values; }
};

/// Fills `table`, [row][label][set_bytes], with the tiles that may stand beside any of the row's tiles.
void fill_support_table(const Instance& instance, const SupportTableLayout& layout, u8* table);

/// The sums of the first `tiles` values.
template <class Value>
std::vector<Value> make_sums_table(const std::vector<Value>& values, int tiles, int bytes) {
  std::vector<Value> table(static_cast<size_t>(bytes) * byte_values);
  for (int tile = 0; tile < tiles; ++tile) {
    Value* rows = &table[tile / 8 * byte_values];
    const int bit = 1 << (tile % 8);
    for (int value = 0; value < bit; ++value) rows[value + bit] = rows[value] + values[tile];
  }
  return table;
}

}  // namespace warpweave::kernels
