#include "host/dungeon/graphs/doubts.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/graph_words.hpp"
#include "host/dungeon/graphs/layout.hpp"

namespace warpweave::dungeon::graphs {
namespace {

bool is_sure_to_be_passable(const LevelGraph& graph, int half, const ModuleSet::Data& set) {
  using Way = LevelGraph::Gender;
  const LevelGraph::Edge& edge = graph.edges[half / 2];
  if (edge.gender != Way::any) return edge.gender == Way::none || gender_from(graph, half) == Way::forward;
  return std::none_of(set.kinds.begin(), set.kinds.end(), [&](const Kind& kind) {
    return kind.gender != Gender::none &&
           (edge.plugs.empty() || std::count(edge.plugs.begin(), edge.plugs.end(), kind.plug) > 0);
  });
}

bool is_sure_to_reach(int goal, const LevelGraph& graph, const Network& network, const ModuleSet::Data& set) {
  std::vector<bool> unseen(network.nodes(), true);
  network.spread({start_of(graph)}, network.nodes(), unseen,
                 [&](int half) { return is_sure_to_be_passable(graph, half, set); });
  return !unseen[goal];
}

}  // namespace

void warn_of_doubts(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                    std::vector<std::string>& warnings) {
  for (const char* role : {"start", "goal"}) {
    const LevelGraph::Attribute* const named = LevelGraph::find(graph.attributes, role);
    if (named && graph.find(named->value) < 0)
      warnings.push_back(
          fmt::format(R"({}: the {} "{}" is no node)", place_in(graph, 0), role, named->value));
  }
  if (const int goal = node_in_role(graph, "goal");
      goal >= 0 && !is_sure_to_reach(goal, graph, network, set)) {
    warnings.push_back(fmt::format(
        R"({}: a one-way plug may cut the goal "{}" off; give the edges on the way there the gender "none")",
        place_in(graph, 0), graph.nodes[goal].name));
  }
  for (const LevelGraph::Node& node : graph.nodes) {
    const LevelGraph::Attribute* const caption = LevelGraph::find(node.attributes, "label");
    const auto has_it = [&](const Module& module) { return module.has_label(caption->value); };
    if (!caption || !node.labels.empty() || std::none_of(set.modules.begin(), set.modules.end(), has_it))
      continue;
    warnings.push_back(
        fmt::format(R"({}: "label" is only a caption; "labels" asks for a module that is "{}")",
                    place_in(graph, node.line), caption->value));
    break;
  }
}

}  // namespace warpweave::dungeon::graphs
