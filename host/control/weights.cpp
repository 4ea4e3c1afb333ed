#include "host/control/weights.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace warpweave {

using kernels::ChoiceNode;
using kernels::u32;

namespace {

/// The tiles, then the groups with each after those inside it, and last the root.
std::vector<ChoiceNode> choice_nodes_of(const Rules& rules, u32 tiles) {
  std::vector<ChoiceNode> nodes;
  for (u32 tile = 0; tile < tiles; ++tile) nodes.push_back({tile, tile + 1, 0});
  for (const Rules::Group& group : rules.groups())
    nodes.push_back({static_cast<u32>(group.first), static_cast<u32>(group.end), 0});
  std::stable_sort(nodes.begin() + tiles, nodes.end(), [](const ChoiceNode& a, const ChoiceNode& b) {
    return a.end - a.first < b.end - b.first;
  });
  nodes.push_back({0, tiles, 0});
  // The widest node so far that starts at each tile.
  std::vector<u32> outermost(tiles);
  std::iota(outermost.begin(), outermost.end(), 0);
  for (u32 group = tiles; group < nodes.size(); ++group) {
    for (u32 tile = nodes[group].first; tile < nodes[group].end; tile = nodes[outermost[tile]].end)
      nodes[outermost[tile]].parent = group;
    outermost[nodes[group].first] = group;
  }
  return nodes;
}

/// The children of each node are scaled among themselves, so a light group loses no precision inside.
void add_node_weights(std::span<const double> of_tiles, kernels::Instance& instance) {
  constexpr double negligible = 1e-30;
  const std::vector<ChoiceNode>& nodes = instance.choice_nodes;
  const double heaviest = *std::max_element(of_tiles.begin(), of_tiles.end());
  std::vector<double> sums(nodes.size());
  for (size_t tile = 0; tile < of_tiles.size() && heaviest > 0; ++tile)
    sums[tile] = of_tiles[tile] / heaviest;
  std::vector<std::vector<u32>> children(nodes.size());
  for (u32 node = 0; node + 1 < nodes.size(); ++node) {
    sums[nodes[node].parent] += sums[node];
    children[nodes[node].parent].push_back(node);
  }
  const size_t first = instance.node_weights.size();
  instance.node_weights.resize(first + nodes.size());
  for (size_t group = instance.tiles; group < nodes.size(); ++group) {
    std::vector<double> weights;
    for (const u32 child : children[group])
      weights.push_back(sums[child] < sums[group] * negligible ? 0 : sums[child]);
    const std::vector<u32> scaled = integer_weights(weights, kernels::choice_weight_bits);
    for (size_t i = 0; i < scaled.size(); ++i) instance.node_weights[first + children[group][i]] = scaled[i];
  }
}

}  // namespace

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
  if (!problem.rules->groups().empty())
    instance.choice_nodes = choice_nodes_of(*problem.rules, instance.tiles);
  const auto add_table = [&](std::span<const double> weights) {
    if (!instance.choice_nodes.empty()) add_node_weights(weights, instance);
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
