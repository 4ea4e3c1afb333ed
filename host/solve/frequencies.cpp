#include "host/solve/frequencies.hpp"

#include <numeric>

namespace warpweave {

using kernels::i64;

i64 Frequencies::total() const { return std::reduce(counts_.begin(), counts_.end()); }

int Frequencies::distance_to(const Frequencies& other) const {
  const i64 here = total();
  const i64 there = other.total();
  if (here == 0 || there == 0) return 0;
  i64 sum = 0;
  for (size_t tile = 0; tile < counts_.size(); ++tile)
    sum += std::abs(counts_[tile] * there - other.counts_[tile] * here);
  return static_cast<int>(sum * farthest / (2 * here * there));
}

i64 Frequencies::sameness() const {
  return std::inner_product(counts_.begin(), counts_.end(), counts_.begin(), i64{0});
}

}  // namespace warpweave
