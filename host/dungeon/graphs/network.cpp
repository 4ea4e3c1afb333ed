#include "host/dungeon/graphs/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/dungeon/graphs/graph_file.hpp"
#include "host/formats/words.hpp"
#include "host/topology/disjoint_sets.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon::graphs {
namespace {

[[noreturn]] void refuse_graph(const LevelGraph& graph, int line, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", place_in(graph, line), cause));
}

/// A program may have filled the graph in.
void require_sound(const LevelGraph& graph) {
  const auto nodes = static_cast<int>(graph.nodes.size());
  if (nodes == 0 || nodes > LevelGraph::max_nodes || graph.edges.size() > LevelGraph::max_edges) {
    refuse_graph(graph, 0,
                 fmt::format("a level graph has 1 to {} nodes and at most {} edges", LevelGraph::max_nodes,
                             LevelGraph::max_edges));
  }
  std::set<std::string_view> names;
  for (const LevelGraph::Node& node : graph.nodes) {
    if (node.name.empty() || formats::trim(node.name) != node.name)
      refuse_graph(graph, node.line, "a node needs a name, without spaces at its ends");
    if (!names.insert(node.name).second)
      refuse_graph(graph, node.line, fmt::format("two nodes are called \"{}\"", node.name));
  }
  for (const LevelGraph::Edge& edge : graph.edges) {
    if (std::min(edge.from, edge.to) < 0 || std::max(edge.from, edge.to) >= nodes) {
      refuse_graph(graph, edge.line,
                   fmt::format("an edge joins {} and {}, but there are {} nodes", edge.from, edge.to, nodes));
    }
    if (edge.from == edge.to) {
      refuse_graph(graph, edge.line,
                   fmt::format("an edge joins \"{}\" to itself; a loop needs two nodes at least",
                               graph.nodes[edge.from].name));
    }
  }
}

}  // namespace

Network::Network(const LevelGraph& graph) : halves_(graph.nodes.size()) {
  for (const LevelGraph::Edge& edge : graph.edges) {
    for (const int node : {edge.from, edge.to}) {
      slots_.push_back(static_cast<int>(halves_[node].size()));
      halves_[node].push_back(halves());
      owners_.push_back(node);
    }
  }
}

bool Network::are_neighbours(int a, int b) const {
  return std::any_of(halves_[a].begin(), halves_[a].end(), [&](int half) { return across(half) == b; });
}

std::vector<bool> Network::core(const std::vector<bool>& fixed) const {
  std::vector<bool> stays(nodes(), true);
  std::vector<std::size_t> edges(nodes());
  std::vector<int> trimmed;
  const auto trim_if_dead = [&](int node) {
    if (!stays[node] || fixed[node] || edges[node] > 1) return;
    stays[node] = false;
    trimmed.push_back(node);
  };
  for (int node = 0; node < nodes(); ++node) {
    edges[node] = halves_[node].size();
    trim_if_dead(node);
  }
  while (!trimmed.empty()) {
    const int node = trimmed.back();
    trimmed.pop_back();
    for (const int half : halves_[node]) {
      --edges[across(half)];
      trim_if_dead(across(half));
    }
  }
  return stays;
}

Ear reversed(const Ear& ear) {
  Ear back(ear.rbegin(), ear.rend());
  for (int& half : back) half ^= 1;
  return back;
}

// Fronts spread from every edge that leaves an anchor, and an ear is where two of them meet.
Ear shortest_ear(const Network& network, std::span<const Role> roles) {
  struct Visit {
    int by = -1;
    int origin = -1;
    int depth = 0;
  };
  std::vector<Visit> visits(network.nodes());
  const auto path_to = [&](int half) {
    Ear path = {half};
    while (roles[network.owner(path.back())] == Role::open)
      path.push_back(visits[network.owner(path.back())].by);
    std::reverse(path.begin(), path.end());
    return path;
  };
  std::vector<int> queue;
  for (int node = 0; node < network.nodes(); ++node) {
    if (roles[node] == Role::anchor) queue.push_back(node);
  }
  int meeting = -1;
  int least = network.nodes();
  for (std::size_t next = 0; next < queue.size() && 2 * visits[queue[next]].depth < least; ++next) {
    const Visit here = visits[queue[next]];
    for (const int half : network.halves_of(queue[next])) {
      if (roles[network.across(half)] != Role::open) continue;
      Visit& there = visits[network.across(half)];
      const int origin = here.depth == 0 ? half : here.origin;
      if (there.by < 0) {
        there = {half, origin, here.depth + 1};
        queue.push_back(network.across(half));
      } else if (there.origin != origin && here.depth + there.depth < least) {
        least = here.depth + there.depth;
        meeting = half;
      }
    }
  }
  if (meeting < 0) return {};
  Ear ear = path_to(meeting);
  const Ear rest = reversed(path_to(visits[network.across(meeting)].by));
  ear.insert(ear.end(), rest.begin(), rest.end());
  return ear;
}

LevelGraph checked_graph(LevelGraph graph, bool prune, std::vector<std::string>& warnings) {
  require_sound(graph);
  DisjointSets parts(graph.nodes.size());
  for (const LevelGraph::Edge& edge : graph.edges) parts.unite(edge.from, edge.to);
  std::vector<int> sizes(graph.nodes.size());
  for (std::size_t node = 0; node < sizes.size(); ++node) ++sizes[parts.find(node)];
  const std::size_t largest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  std::vector<int> strays;
  for (std::size_t node = 0; node < sizes.size(); ++node) {
    if (parts.find(node) != largest) strays.push_back(static_cast<int>(node));
  }
  if (strays.empty()) return graph;

  const std::string finding = fmt::format(
      "the graph falls into {} parts, and no edges lead from the largest, which has \"{}\", to {}",
      sizes.size() - std::count(sizes.begin(), sizes.end(), 0), graph.nodes[largest].name,
      names_of(graph, strays));
  const int line = graph.nodes[strays[0]].line;
  if (!prune) refuse_graph(graph, line, finding + "; join them, or keep the largest with --prune");
  warnings.push_back(fmt::format("{}: {}; {} left out", place_in(graph, line), finding,
                                 formats::counted(strays.size(), "node")));

  std::erase_if(graph.edges, [&](const LevelGraph::Edge& edge) { return parts.find(edge.from) != largest; });
  std::vector<LevelGraph::Node> nodes;
  std::vector<int> numbers(graph.nodes.size());
  for (std::size_t node = 0; node < numbers.size(); ++node) {
    numbers[node] = static_cast<int>(nodes.size());
    if (parts.find(node) == largest) nodes.push_back(std::move(graph.nodes[node]));
  }
  graph.nodes = std::move(nodes);
  for (LevelGraph::Edge& edge : graph.edges) {
    edge.from = numbers[edge.from];
    edge.to = numbers[edge.to];
  }
  return graph;
}

std::string names_of(const LevelGraph& graph, std::span<const int> nodes) {
  constexpr std::size_t most = 12;
  std::vector<std::string> names;
  for (const int node : nodes.first(std::min(nodes.size(), most)))
    names.push_back('"' + graph.nodes[node].name + '"');
  if (nodes.size() > most) names.push_back(fmt::format("{} more", nodes.size() - most));
  return formats::listed(names, "and");
}

}  // namespace warpweave::dungeon::graphs
