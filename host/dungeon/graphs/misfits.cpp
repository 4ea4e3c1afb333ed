#include "host/dungeon/graphs/misfits.hpp"

#include <fmt/core.h>

#include <set>

#include "host/dungeon/enum_words.hpp"
#include "host/dungeon/graphs/arrangements.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Misfits or unknown words that get a line each.
constexpr std::size_t most_listed = 8;

std::string any_quoted(std::vector<std::string> words) {
  for (std::string& word : words) word = fmt::format("\"{}\"", word);
  return few_of(std::move(words), "or");
}

std::string kinds_text(const ModuleSet::Data& set, std::span<const Tile> kinds) {
  std::vector<std::string> words;
  for (const Tile tile : kinds) {
    const Kind& kind = set.kinds[tile];
    std::string& word = words.emplace_back('"' + kind.plug + '"');
    if (kind.gender != Gender::none) word += " (" + word_of(gender_words(), kind.gender) + ')';
    if (kind.slope != 0) word += fmt::format(" at a slope of {} degrees", kind.slope);
  }
  return few_of(std::move(words), "or");
}

std::vector<std::string> labels_in(const ModuleSet::Data& set) {
  std::set<std::string> labels;
  for (const Module& module : set.modules) {
    labels.insert(module.name);
    labels.insert(module.labels.begin(), module.labels.end());
  }
  return {labels.begin(), labels.end()};
}

std::vector<std::string> plugs_in(const ModuleSet::Data& set) {
  std::set<std::string> plugs;
  for (const Kind& kind : set.kinds) plugs.insert(kind.plug);
  return {plugs.begin(), plugs.end()};
}

/// Empty if the edge asks nothing.
std::string demand_text(const LevelGraph& graph, int half) {
  const LevelGraph::Edge& edge = graph.edges[half / 2];
  const std::string plug = edge.plugs.empty() ? "" : fmt::format(" {}", any_quoted(edge.plugs));
  if (edge.gender == LevelGraph::Gender::any) return plug.empty() ? "" : "the plug" + plug;
  if (edge.gender == LevelGraph::Gender::none) return "a symmetric plug" + plug;
  if (edge.gender == LevelGraph::Gender::either) return "a gendered plug" + plug;
  const bool leads_out = gender_from(graph, half) == LevelGraph::Gender::forward;
  return fmt::format("a plug{} that leads {}", plug, leads_out ? "out" : "in");
}

std::string why_plugs_misfit(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                             int node, const std::vector<std::string>& modules) {
  std::vector<std::string> demands;
  for (const int half : network.halves_of(node)) {
    const std::string demand = demand_text(graph, half);
    if (demand.empty()) continue;
    demands.push_back(fmt::format("{} towards \"{}\"", demand, graph.nodes[network.across(half)].name));
    const auto serves = [&](const Kind& kind) { return suits(graph, half, kind); };
    if (std::any_of(set.kinds.begin(), set.kinds.end(), serves)) continue;
    const std::vector<std::string>& asked = graph.edges[half / 2].plugs;
    const std::vector<std::string> plugs = plugs_in(set);
    const bool is_unknown = !asked.empty() && !std::binary_search(plugs.begin(), plugs.end(), asked[0]);
    return fmt::format("it needs {}, which the set does not have{}", demands.back(),
                       is_unknown ? formats::suggestion(asked[0], plugs) : "");
  }
  return fmt::format("it needs {}, which is not to be had from {}", few_of(demands, "and"),
                     any_quoted(modules));
}

std::string why_misfit(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set, int fixed,
                       int node) {
  const std::vector<std::string>& labels = graph.nodes[node].labels;
  const std::size_t edges = network.halves_of(node).size();
  std::set<std::size_t> counts;
  std::vector<std::string> modules;
  for (const Module& module : set.modules) {
    if ((fixed >= 0 && &module != &set.modules[fixed]) || !suits(graph.nodes[node], module)) continue;
    counts.insert(module.connectors.size());
    if (module.connectors.size() == edges) modules.push_back(module.name);
  }
  const std::string kept = fixed < 0 ? "" : fmt::format("it is kept as \"{}\", ", set.modules[fixed].name);
  if (!modules.empty())
    return kept + (fixed < 0 ? "" : "but ") + why_plugs_misfit(graph, network, set, node, modules);
  if (counts.empty() && fixed >= 0) return kept + "which does not have the label " + any_quoted(labels);
  if (counts.empty())
    return "none has the label " + any_quoted(labels) + formats::suggestion(labels[0], labels_in(set));
  if (fixed >= 0) {
    return fmt::format("{}which has {}, but it now has {}", kept,
                       formats::counted(*counts.begin(), "connector"), formats::counted(edges, "edge"));
  }
  std::vector<std::string> numbers;
  numbers.reserve(counts.size());
  for (const std::size_t count : counts) numbers.push_back(std::to_string(count));
  return fmt::format(
      "it has {}, but the number of connectors in modules{} is {}", formats::counted(edges, "edge"),
      labels.empty() ? "" : " with the label " + any_quoted(labels), formats::listed(numbers, "or"));
}

}  // namespace

std::string explain_misfits(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                            std::span<const int> fixed, std::span<const int> nodes) {
  std::string text;
  for (const int node : nodes.first(std::min(nodes.size(), most_listed))) {
    text += fmt::format("{}{}: no module fits the node \"{}\": {}", text.empty() ? "" : "\n",
                        place_in(graph, graph.nodes[node].line), graph.nodes[node].name,
                        why_misfit(graph, network, set, fixed[node], node));
  }
  if (nodes.size() > most_listed) text += "\nnor does any fit " + names_of(graph, nodes.subspan(most_listed));
  return text;
}

std::string explain_unequal_halves(const LevelGraph& graph, const Network& network,
                                   const ModuleSet::Data& set, int half, std::span<const Tile> kinds,
                                   std::span<const Tile> other_kinds) {
  return fmt::format(
      R"({0}: no modules fit both "{1}" and "{2}": on their edge, "{1}" can have only the plug )"
      R"({3}, and "{2}" only {4})",
      place_in(graph, graph.edges[half / 2].line), graph.nodes[network.owner(half)].name,
      graph.nodes[network.across(half)].name, kinds_text(set, kinds), kinds_text(set, other_kinds));
}

std::string explain_unmet_half(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                               int half, std::span<const Tile> kinds, std::span<const int> modules) {
  const LevelGraph::Node& node = graph.nodes[network.owner(half)];
  std::vector<std::string> names;
  for (const int module : modules) names.push_back(set.modules[module].name);
  return fmt::format(
      R"({}: no module fits the node "{}": towards "{}" it needs the plug {}, but its labels and )"
      "other edges leave it only {}, with no such connector to spare",
      place_in(graph, node.line), node.name, graph.nodes[network.across(half)].name, kinds_text(set, kinds),
      any_quoted(names));
}

void warn_of_unknown_words(const LevelGraph& graph, const ModuleSet::Data& set,
                           std::vector<std::string>& warnings) {
  std::set<std::string> warned;
  const auto check = [&](const std::vector<std::string>& words, const std::vector<std::string>& known,
                         const std::string& noun, int line) {
    for (const std::string& word : words) {
      if (std::binary_search(known.begin(), known.end(), word) || !warned.insert(noun + word).second)
        continue;
      if (warned.size() > most_listed) continue;
      warnings.push_back(fmt::format("{}: no module has the {} \"{}\"{}", place_in(graph, line), noun, word,
                                     formats::suggestion(word, known)));
    }
  };
  const std::vector<std::string> labels = labels_in(set);
  const std::vector<std::string> plugs = plugs_in(set);
  for (const LevelGraph::Node& node : graph.nodes) check(node.labels, labels, "label", node.line);
  for (const LevelGraph::Edge& edge : graph.edges) check(edge.plugs, plugs, "plug", edge.line);
  if (warned.size() > most_listed)
    warnings.push_back(fmt::format("{}: the modules lack {} more of its labels and plugs", place_in(graph, 0),
                                   warned.size() - most_listed));
}

}  // namespace warpweave::dungeon::graphs
