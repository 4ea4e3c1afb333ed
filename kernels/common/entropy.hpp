#pragma once

#include <array>

#include "kernels/common/shared.hpp"

namespace warpweave::kernels {

/// Logarithms are in fixed point with this many fraction bits.
inline constexpr int log_fraction_bits = 11;
inline constexpr int log_table_bits = 10;

/// log2(value) in fixed point, rounded, by repeated squaring. `value` must not be 0.
constexpr u32 fixed_log2(u32 value) {
  const int whole = std::bit_width(value) - 1;
  u64 mantissa = u64{value} << (31 - whole);
  auto logarithm = static_cast<u32>(whole);
  for (int bit = 0; bit <= log_fraction_bits; ++bit) {
    mantissa = (mantissa * mantissa) >> 31;
    const auto carry = static_cast<u32>(mantissa >> 32);
    mantissa >>= carry;
    logarithm = 2 * logarithm + carry;
  }
  return (logarithm + 1) / 2;
}

/// Entry `i` is the fraction of the logarithm of a number whose bits after the leading one start with `i`.
inline constexpr auto log_table = [] {
  std::array<u16, 1 << log_table_bits> table{};
  for (u32 i = 0; i < table.size(); ++i) {
    const u32 middle = 2 * (static_cast<u32>(table.size()) + i) + 1;
    table[i] = static_cast<u16>(fixed_log2(middle) - ((log_table_bits + 1) << log_fraction_bits));
  }
  return table;
}();

/// Entropy works on coarser weights than the choice does, so that both its sums fit in one word.
inline constexpr int entropy_weight_bits = 24;
inline constexpr int choice_weight_bits = 32;

/// A tile's weight in the low bits, and weight * fixed_log2(weight) above them. The terms of any set of
/// tiles add up without a carry.
using EntropyTerms = u64;

constexpr EntropyTerms entropy_terms(u32 weight) {
  return weight == 0 ? 0 : (u64{weight} * fixed_log2(weight)) << entropy_weight_bits | weight;
}

/// The highest level that a cell's key can hold.
inline constexpr u32 max_level = 0x3FFE;

/// Shannon entropy in 1/1024 bit, true to about 3/1024: log2(weight) - weighted logs / weight. Both sums are
/// scaled so that one 32-bit division does. `logs` is `log_table`, wherever the caller keeps it.
WW_SHARED u32 entropy_level(EntropyTerms sum, const u16* logs) {
  const u32 weight = static_cast<u32>(sum) & ((1U << entropy_weight_bits) - 1);
  const int shift = leading_zeros(weight | 1);  // A weight of 0 comes out as entropy 0, like one of 1.
  const u32 mantissa = ((weight << shift) >> 16) | 0x8000;
  const u32 mean_log = static_cast<u32>(((sum >> entropy_weight_bits) << shift) >> 16) / mantissa;
  const u32 log_of_sum = (static_cast<u32>(31 - shift) << log_fraction_bits) +
                         logs[(mantissa >> (15 - log_table_bits)) % (1 << log_table_bits)];
  return ((log_of_sum > mean_log ? log_of_sum : mean_log) - mean_log) / 2;
}

/// What orders the undecided cells.
enum class Measure : u8 { entropy, tile_count, position };

WW_SHARED u32 level_of(Measure measure, u32 tiles, EntropyTerms sum, const u16* logs) {
  if (measure == Measure::entropy) return entropy_level(sum, logs);
  return measure == Measure::position ? 0 : tiles < max_level ? tiles : max_level;
}

/// The weighted choice: the chosen tile is the first, in rising order, at which the running sum of weights
/// exceeds the value returned. If all of a domain's weights are 0, each of its tiles counts as 1.
WW_SHARED u32 choice_threshold(u32 random, u32 total_weight) {
  return static_cast<u32>((u64{random} * total_weight) >> 32);
}

}  // namespace warpweave::kernels
