#include "host/control/weights.hpp"

#include <cmath>
#include <utility>

namespace warpweave {

using kernels::u32;

std::vector<u32> integer_weights(std::span<const double> weights, int bits) {
  std::vector<u32> integers(weights.size());
  const double heaviest = *std::max_element(weights.begin(), weights.end());
  if (heaviest == 0) return integers;

  // Each step is one correctly rounded operation that no compiler can fuse, so all machines agree.
  double total = 0;
  for (const double weight : weights) total += weight / heaviest;
  const double room = std::ldexp(1.0, bits) - 2.0 * Rules::max_tiles;
  const double scale = room / total;
  for (size_t tile = 0; tile < weights.size(); ++tile) {
    const auto rounded = static_cast<u32>(std::llround(weights[tile] / heaviest * scale));
    integers[tile] = std::max<u32>(rounded, weights[tile] > 0);
  }
  return integers;
}

void set_weights(const Problem::Data& problem, kernels::Instance& instance) {
  const auto add_table = [&](std::span<const double> weights) {
    for (const u32 weight : integer_weights(weights, kernels::choice_weight_bits))
      instance.weights.push_back(weight);
    for (const u32 weight : integer_weights(weights, kernels::entropy_weight_bits)) {
      instance.terms.push_back(kernels::entropy_terms(weight));
    }
    if (!instance.has_gap) return;
    instance.weights.push_back(0);
    instance.terms.push_back(0);
  };
  const kernels::Point extent = extent_that_varies(problem.layout, problem.weightings);
  instance.weight_strides = kernels::strides_of(extent);
  instance.weights_of.assign(extent.volume(), 0);
  for (const Patch& patch : problem.weightings) {
    for_each_entry(patch, extent, [&](kernels::i64 entry) { instance.weights_of[entry] = patch.id; });
  }
  if (instance.weight_strides.uniform()) {
    add_table(problem.weight_tables[std::exchange(instance.weights_of[0], 0)]);
  } else {
    for (u32 table = 0; table < problem.weight_tables.size(); ++table)
      add_table(problem.weight_tables[table]);
  }
}

}  // namespace warpweave
