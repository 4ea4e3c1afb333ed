#include "host/dungeon/graphs/layout.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/arrangements.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Two nodes that are not neighbours, whose modules' balls meet, and for which `test` holds. The sweep goes
/// at a slant, so that no straight row or tower lies across it.
template <class Test>
std::optional<std::array<int, 2>> find_near_pair(const Layout& layout, const Network& network, Test test) {
  struct Ball {
    double start = 0;
    Vec middle;
    double radius = 0;
    int node = 0;
  };
  std::vector<Ball> balls;
  for (int node = 0; node < network.nodes(); ++node) {
    const Module& module = layout.module_of(node);
    if (module.colliders.empty()) continue;
    const Vec at = layout.placed[node].pose * module.middle;
    balls.push_back({0.36 * at.x + 0.48 * at.y + 0.8 * at.z - module.radius, at, module.radius, node});
  }
  std::ranges::stable_sort(balls, {}, &Ball::start);

  for (auto a = balls.begin(); a != balls.end(); ++a) {
    for (auto b = a + 1; b != balls.end() && b->start < a->start + 2 * a->radius; ++b) {
      const double reach = a->radius + b->radius;
      if ((a->middle - b->middle).square() < reach * reach && !network.are_neighbours(a->node, b->node) &&
          test(a->node, b->node)) {
        return std::array{a->node, b->node};
      }
    }
  }
  return std::nullopt;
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
  const auto pair = find_near_pair(layout, network, [&](int a, int b) {
    return overlap(layout.module_of(a), layout.placed[a].pose, layout.module_of(b), layout.placed[b].pose);
  });
  return pair ? names_of(graph, *pair) + " overlap" : "";
}

bool is_crowded(const Layout& layout, std::uint64_t most) {
  std::uint64_t tests = 0;
  const auto is_one_too_many = [&](int a, int b) {
    tests += layout.module_of(a).colliders.size() * layout.module_of(b).colliders.size();
    return tests > most;
  };
  return find_near_pair(layout, Network(*layout.graph), is_one_too_many).has_value();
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
