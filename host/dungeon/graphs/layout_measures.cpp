#include <queue>

#include "host/dungeon/graphs/network.hpp"
#include "host/dungeon/graphs/views.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// From its end back to the start, by Dijkstra's method. `middles` is by node.
std::vector<Waypoint> solution_of(const Layout& layout, const std::vector<Vec>& middles) {
  const Network network(*layout.graph);
  const int start = start_of(*layout.graph);
  const int goal = node_in_role(*layout.graph, "goal");
  // A distance, a node, and the half that leads to it.
  using Arrival = std::tuple<double, int, int>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> queue;
  constexpr int unreached = -2;
  std::vector<int> reached_by(network.nodes(), unreached);
  int end = -1;
  for (queue.emplace(0, start, -1); !queue.empty() && (goal < 0 || end != goal);) {
    const auto [distance, node, by] = queue.top();
    queue.pop();
    if (reached_by[node] != unreached) continue;
    reached_by[node] = by;
    end = node;
    for (const int half : network.halves_of(node)) {
      if (layout.kind_of(half).gender == Gender::in) continue;
      const Vec door = layout.door_of(half).at;
      const int next = network.across(half);
      queue.emplace(distance + (door - middles[node]).length() + (middles[next] - door).length(), next, half);
    }
  }
  std::vector<Waypoint> path;
  const auto pass = [&](const Vec& at) { path.push_back({rounded(at.x), rounded(at.z), rounded(at.y)}); };
  for (pass(middles[end]); end != start; pass(middles[end])) {
    pass(layout.door_of(reached_by[end]).at);
    end = network.owner(reached_by[end]);
  }
  return path;
}

}  // namespace

Measures measures_of(const Layout& layout) {
  const std::map<int, Floor> floors = floors_of(layout);
  double area = 0;
  std::vector<Vec> middles;
  Bounds bounds;
  for (const auto& [module, pose] : layout.placed) {
    const Floor& floor = floors.at(module);
    area += floor.area;
    middles.push_back(pose * floor.middle);
    for (const Floor::Piece& piece : floor.pieces) {
      for (const Vec& corner : piece.corners) bounds.cover(pose * corner);
    }
  }
  const std::vector<Waypoint> path = solution_of(layout, middles);
  return {area, length_of(path), bounds.size().x * bounds.size().z, linearity_of(path)};
}

}  // namespace warpweave::dungeon::graphs
