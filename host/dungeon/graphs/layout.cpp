#include "host/dungeon/graphs/layout.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/arrangements.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Sweeps from west to east.
std::string find_overlap(const Layout& layout, const Network& network) {
  std::vector<std::pair<double, int>> west;
  west.reserve(network.nodes());
  for (int node = 0; node < network.nodes(); ++node) {
    const Module& module = layout.module_of(node);
    west.emplace_back((layout.placed[node].pose * module.middle).x - module.radius, node);
  }
  std::sort(west.begin(), west.end());
  for (auto first = west.begin(); first != west.end(); ++first) {
    const int a = first->second;
    const double east = first->first + 2 * layout.module_of(a).radius;
    for (auto second = first + 1; second != west.end() && second->first < east; ++second) {
      const int b = second->second;
      if (overlap(layout.module_of(a), layout.placed[a].pose, layout.module_of(b), layout.placed[b].pose) &&
          !network.are_neighbours(a, b)) {
        return names_of(*layout.graph, std::array{a, b}) + " overlap";
      }
    }
  }
  return {};
}

}  // namespace

std::string find_fault(const Layout& layout) {
  const LevelGraph& graph = *layout.graph;
  const Network network(graph);
  for (int node = 0; node < network.nodes(); ++node) {
    const Module& module = layout.module_of(node);
    unsigned used = 0;
    for (const int half : network.halves_of(node)) used |= 1U << layout.connectors[half];
    if (network.halves_of(node).size() != module.connectors.size() ||
        used + 1 != 1U << module.connectors.size())
      return fmt::format("\"{}\" does not use each of its connectors once", graph.nodes[node].name);
    if (!suits(graph.nodes[node], module))
      return fmt::format("the module of \"{}\" has none of its labels", graph.nodes[node].name);
  }
  for (int half = 0; half < network.halves(); half += 2) {
    const Kind& kind = layout.kind_of(half);
    if (!suits(graph, half, kind) || kind.mate != layout.connector_of(half + 1).kind ||
        !layout.tolerance.covers(layout.door_of(half), layout.door_of(half + 1).about_face())) {
      return names_of(graph, std::array{network.owner(half), network.across(half)}) +
             " do not meet as their edge says";
    }
  }
  return find_overlap(layout, network);
}

std::uint64_t digest_of(const Layout& layout) {
  std::vector<std::int64_t> numbers(layout.connectors.begin(), layout.connectors.end());
  for (const auto& [module, pose] : layout.placed) {
    numbers.insert(numbers.end(), {module, pose.yaw});
    for (const double value : {pose.at.x, pose.at.y, pose.at.z})
      numbers.push_back(std::llround(value / contact));
  }
  return formats::hash_of(formats::bytes_of(numbers));
}

Dungeon::Joint joint_of(const Layout& layout, int edge) {
  using Way = LevelGraph::Gender;
  // In the order of a connector's genders.
  constexpr std::array ways = {Way::none, Way::forward, Way::backward};
  const int half = 2 * edge;
  const Kind& kind = layout.kind_of(half);
  const Vec at = layout.door_of(half).at;
  return {layout.connectors[half],
          layout.connectors[half + 1],
          kind.plug,
          ways[static_cast<int>(kind.gender)],
          {rounded(at.x), rounded(at.y), rounded(at.z)}};
}

int node_in_role(const LevelGraph& graph, const std::string& role) {
  const LevelGraph::Attribute* const named = LevelGraph::find(graph.attributes, role);
  for (const int node : {named ? graph.find(named->value) : -1, graph.find(role)}) {
    if (node >= 0) return node;
  }
  for (int node = 0; node < std::ssize(graph.nodes); ++node) {
    const std::vector<std::string>& labels = graph.nodes[node].labels;
    if (std::find(labels.begin(), labels.end(), role) != labels.end()) return node;
  }
  return -1;
}

// Adding 0 turns -0 into 0.
double rounded(double value) { return std::round(value * 1e9) / 1e9 + 0.0; }

}  // namespace warpweave::dungeon::graphs
