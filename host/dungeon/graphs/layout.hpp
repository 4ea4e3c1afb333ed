#pragma once

#include "host/dungeon/graphs/module_set.hpp"

namespace warpweave::dungeon::graphs {

struct Placed {
  /// -1 for a node that has no place.
  int module = -1;
  Pose pose = {};
};

using Layout = Dungeon::Data;

/// What is wrong with a layout, found without any of the search's records. Empty if nothing is.
std::string find_fault(const Layout& layout);
/// Whether `find_fault` could take more than `most` tests of one collider against another. It makes none
/// itself.
bool is_crowded(const Layout& layout, std::uint64_t most);

/// Equal for layouts with the same modules in the same places, joined by the same connectors.
std::uint64_t digest_of(const Layout& layout);

Dungeon::Joint joint_of(const Layout& layout, int edge);

/// The node that the graph's attribute of that name names, or else the first with that name or label, or -1.
int node_in_role(const LevelGraph& graph, const std::string& role);
/// The node in the role "start", or else the first.
inline int start_of(const LevelGraph& graph) { return std::max(0, node_in_role(graph, "start")); }

/// To the nine decimals that a file holds.
double rounded(double value);

}  // namespace warpweave::dungeon::graphs

struct warpweave::Dungeon::Data {
  std::shared_ptr<const ModuleSet::Data> set;
  std::shared_ptr<const LevelGraph> graph;
  dungeon::graphs::Tolerance tolerance;
  std::uint64_t seed = 0;
  /// By node.
  std::vector<dungeon::graphs::Placed> placed;
  /// By half of an edge, as Network numbers them.
  std::vector<int> connectors;

  int owner(int half) const {
    return half % 2 == 0 ? graph->edges[half / 2].from : graph->edges[half / 2].to;
  }
  const dungeon::graphs::Module& module_of(int node) const { return set->modules[placed[node].module]; }
  const dungeon::graphs::Connector& connector_of(int half) const {
    return module_of(owner(half)).connectors[connectors[half]];
  }
  const dungeon::graphs::Kind& kind_of(int half) const { return set->kinds[connector_of(half).kind]; }
  dungeon::graphs::Pose door_of(int half) const {
    return placed[owner(half)].pose * connector_of(half).frame;
  }
};
