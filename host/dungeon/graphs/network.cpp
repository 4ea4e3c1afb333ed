#include "host/dungeon/graphs/network.hpp"

#include <algorithm>

namespace warpweave::dungeon::graphs {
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

LevelGraph::Gender gender_from(const LevelGraph& graph, int half) {
  using Way = LevelGraph::Gender;
  const Way way = graph.edges[half / 2].gender;
  if (half % 2 == 0 || (way != Way::forward && way != Way::backward)) return way;
  return way == Way::forward ? Way::backward : Way::forward;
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

}  // namespace warpweave::dungeon::graphs
