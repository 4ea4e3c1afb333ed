#include "host/dungeon/graphs/blueprint.hpp"

#include <fmt/core.h>

#include <set>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/enum_words.hpp"
#include "host/dungeon/graphs/doubts.hpp"
#include "host/dungeon/graphs/graph_checks.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon::graphs {
namespace {

Tolerance chosen_tolerance(Tolerance tolerance, const DungeonOptions& options) {
  tolerance.distance = options.tolerance.value_or(tolerance.distance);
  require_within("the tolerance", tolerance.distance, 0, max_length);
  return tolerance;
}

/// A graph's nodes by name.
class NodeIndex {
 public:
  explicit NodeIndex(const LevelGraph& graph) : graph_(graph), network_(graph) {
    for (const LevelGraph::Node& node : graph.nodes) numbers_.emplace(node.name, numbers_.size());
  }

  bool has(const std::string& name) const { return numbers_.contains(name); }

  int require(const std::string& name, std::string_view purpose) const {
    if (has(name)) return numbers_.at(name);
    reject_graph(graph_, 0,
                 fmt::format("there is no node \"{}\" to {}{}", name, purpose, similar_node(graph_, name)));
  }

  /// Equal for nodes that ask the same of their modules, however the files order and turn their edges.
  std::multiset<std::vector<std::string>> demands(const std::string& name) const {
    const int node = numbers_.at(name);
    std::multiset<std::vector<std::string>> all;
    for (const std::string& label : graph_.nodes[node].labels) all.insert({label});
    for (const int half : network_.halves_of(node)) {
      std::vector<std::string> words = graph_.edges[half / 2].plugs;
      std::sort(words.begin(), words.end());
      words.push_back(graph_.nodes[network_.across(half)].name);
      words.push_back(word_of(edge_gender_words(), gender_from(graph_, half)));
      all.insert(std::move(words));
    }
    return all;
  }

 private:
  const LevelGraph& graph_;
  Network network_;
  std::map<std::string, int> numbers_;
};

std::vector<Placed> kept_places(const LevelGraph& graph, const ModuleSet::Data& set,
                                const DungeonOptions& options, std::vector<std::string>& warnings) {
  std::vector<Placed> kept(graph.nodes.size());
  if (!options.earlier) {
    if (options.keep.empty() && options.redo.empty()) return kept;
    throw InputError("nodes can be kept or redone only from an earlier dungeon (--from)");
  }
  const Layout& earlier = data_of(*options.earlier);
  const NodeIndex now(graph);
  const NodeIndex before(*earlier.graph);
  std::vector<bool> is_chosen(kept.size());
  for (const std::string& name : options.keep) is_chosen[now.require(name, "keep")] = true;
  for (std::size_t node = 0; options.keep.empty() && node < kept.size(); ++node) {
    const std::string& name = graph.nodes[node].name;
    is_chosen[node] = before.has(name) && before.demands(name) == now.demands(name);
  }
  for (const std::string& name : options.redo) is_chosen[now.require(name, "redo")] = false;

  for (std::size_t node = 0; node < kept.size(); ++node) {
    if (!is_chosen[node]) continue;
    const int old = before.require(graph.nodes[node].name, "keep");
    const std::string& module = earlier.module_of(old).name;
    kept[node] = {set.find(module), earlier.placed[old].pose};
    if (kept[node].module >= 0) continue;
    throw InputError(fmt::format(R"({}: there is no module "{}", which the kept node "{}" has{})",
                                 set.files[0].string(), module, graph.nodes[node].name,
                                 set.similar_module(module)));
  }
  const std::size_t count = std::count(is_chosen.begin(), is_chosen.end(), true);
  if (count == 0) warnings.emplace_back("no node of the earlier dungeon is kept");
  if (count == kept.size()) warnings.emplace_back("every node is kept; --keep or --redo chooses among them");
  return kept;
}

std::vector<int> modules_in(const std::vector<Placed>& places) {
  std::vector<int> modules(places.size());
  std::transform(places.begin(), places.end(), modules.begin(), [](const Placed& one) { return one.module; });
  return modules;
}

std::vector<bool> placed_in(const std::vector<Placed>& places) {
  std::vector<bool> flags(places.size());
  std::transform(places.begin(), places.end(), flags.begin(),
                 [](const Placed& one) { return one.module >= 0; });
  return flags;
}

}  // namespace

Blueprint::Blueprint(LevelGraph source, const ModuleSet& modules, const DungeonOptions& options)
    : set(shared_data_of(modules)),
      graph(std::make_shared<const LevelGraph>(checked_graph(std::move(source), options.prune, warnings))),
      tolerance(chosen_tolerance(set->tolerance, options)),
      network(*graph),
      kept(kept_places(*graph, *set, options, warnings)),
      in_core(network.core(placed_in(kept))),
      arrangements(*graph, network, *set, modules_in(kept), warnings),
      reach(network, *set, arrangements, tolerance) {
  warn_of_doubts(*graph, network, *set, warnings);
}

}  // namespace warpweave::dungeon::graphs
