#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/formats/words.hpp"
#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace {

/// The solver takes it for 0, yet the ratios beneath it survive.
constexpr double almost_nothing = 1e-40;

/// Scaled to a sum of 1, or all 0.
std::vector<double> normalised(std::vector<double> weights) {
  const double heaviest = *std::max_element(weights.begin(), weights.end());
  if (heaviest == 0) return weights;
  double sum = 0;
  for (double& weight : weights) sum += weight /= heaviest;
  for (double& weight : weights) weight /= sum;
  return weights;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
void add_leaf_weights(std::span<const Hierarchy::Node> nodes, std::span<const double> own, int meta,
                      double share, std::vector<double>& leaves) {
  const std::vector<Hierarchy::Edge>& edges = nodes[meta].edges;
  std::vector<double> parts(edges.size());
  std::transform(edges.begin(), edges.end(), parts.begin(), [](const auto& edge) { return edge.weight; });
  // A meta-tile keeps its share even if all its edges weigh nothing.
  if (std::count(parts.begin(), parts.end(), 0.0) == std::ssize(parts)) parts.assign(parts.size(), 1);
  parts = normalised(std::move(parts));
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Hierarchy::Edge& edge = edges[i];
    const double part = share * (parts[i] > 0 || edge.terminals.size() == 1 ? parts[i] : almost_nothing);
    if (edge.meta) {
      add_leaf_weights(nodes, own, *edge.meta, part, leaves);
      continue;
    }
    std::vector<double> weights;
    for (const Tile terminal : edge.terminals) weights.push_back(own[terminal]);
    for (const double weight : normalised(std::move(weights))) leaves.push_back(part * weight);
  }
}

/// False if the name is that of no edge.
bool change_edges(const Weight& change, std::vector<Hierarchy::Node>& nodes) {
  bool found = false;
  for (Hierarchy::Node& node : nodes) {
    for (Hierarchy::Edge& edge : node.edges) {
      if (change.name != edge.name && change.name != node.name + '/' + edge.name) continue;
      edge.weight = change.value;
      found = true;
    }
  }
  return found;
}

/// Weighs anew each edge that leads to named terminals alone. False if an edge leads to others too.
bool change_edges_to(std::span<const Tile> named, const Weight& change, bool is_factor,
                     std::vector<Hierarchy::Node>& nodes) {
  bool are_apart = true;
  for (Hierarchy::Node& node : nodes) {
    for (Hierarchy::Edge& edge : node.edges) {
      const auto count = std::count_if(edge.terminals.begin(), edge.terminals.end(), [&](Tile terminal) {
        return std::binary_search(named.begin(), named.end(), terminal);
      });
      if (count == 0 || edge.name == change.name) continue;
      if (count == std::ssize(edge.terminals)) {
        edge.weight = change.value * (is_factor ? edge.weight : 1);
      } else {
        are_apart = false;
      }
    }
  }
  return are_apart;
}

std::string unknown_weight(const Model::Data& data, const std::string& name) {
  if (!data.hierarchy) return unknown_name(data, name, {});
  std::vector<std::string> edges;
  for (const Hierarchy::Node& node : data.hierarchy->nodes) {
    for (const Hierarchy::Edge& edge : node.edges)
      edges.insert(edges.end(), {edge.name, node.name + '/' + edge.name});
  }
  return fmt::format("there is no edge or tile \"{}\" to weigh{}", name, formats::suggestion(name, edges));
}

}  // namespace

std::vector<double> leaf_weights(std::span<const Hierarchy::Node> nodes, std::span<const double> own) {
  std::vector<double> leaves;
  add_leaf_weights(nodes, own, 0, 1, leaves);
  return leaves;
}

std::vector<double> weights_under(const Model::Data& data, std::span<const Weight> changes) {
  const Hierarchy* const hierarchy = data.hierarchy.get();
  const std::span<const double> declared = (hierarchy ? hierarchy->flat.rules : data.rules).weights();
  std::vector<double> own(declared.begin(), declared.end());
  std::vector<Hierarchy::Node> nodes = hierarchy ? hierarchy->nodes : std::vector<Hierarchy::Node>();
  for (const Weight& change : changes) {
    if (!std::isfinite(change.value) || change.value < 0)
      throw InputError(
          fmt::format("the weight of \"{}\" must be 0 or more, not {}", change.name, change.value));
    const bool is_edge = change_edges(change, nodes);
    const ValueSet values = values_named(data, change.name);
    if (values.empty() && !is_edge) throw InputError(unknown_weight(data, change.name));
    if (values.empty() || (is_edge && change.name == "*")) continue;
    const bool is_factor = data.kind == Model::Kind::overlapping;
    const std::vector<Tile> named =
        tiles_showing(hierarchy ? hierarchy->flat.patterns : data.patterns, values);
    if (hierarchy && change_edges_to(named, change, is_factor, nodes)) continue;
    for (const Tile tile : named) own[tile] = change.value * (is_factor ? declared[tile] : 1);
  }
  return hierarchy ? leaf_weights(nodes, own) : own;
}

}  // namespace warpweave::model

std::vector<double> warpweave::Model::weights(std::span<const Weight> changes) const {
  return model::weights_under(*data_, changes);
}
