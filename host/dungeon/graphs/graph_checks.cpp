#include "host/dungeon/graphs/graph_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/formats/json.hpp"
#include "host/formats/json_parser.hpp"
#include "host/formats/words.hpp"
#include "host/topology/disjoint_sets.hpp"

namespace warpweave::dungeon {
namespace {

bool is_one_json_value(const std::string& text) {
  // This parser allows no comments, and the next nothing after the value.
  if (!formats::parse_json_object("{\"\":" + text + '}')) return false;
  try {
    formats::parse_json({}, text);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void require_words(const LevelGraph& graph, int line, std::string_view noun,
                   std::span<const std::string> words) {
  if (words.size() > max_words)
    reject_graph(graph, line, fmt::format("a node or an edge has at most {} {}s", max_words, noun));
  for (const std::string& word : words) {
    if (!word.empty() && word.size() <= max_word_bytes && formats::trim(word) == word) continue;
    reject_graph(graph, line,
                 fmt::format("a {} has 1 to {} bytes, without spaces at its ends", noun, max_word_bytes));
  }
}

void require_attributes(const LevelGraph& graph, int line, const LevelGraph::Attributes& attributes) {
  if (const std::string fault = attributes_fault(attributes); !fault.empty())
    reject_graph(graph, line, fault);
}

}  // namespace

std::string attributes_fault(const LevelGraph::Attributes& attributes) {
  if (attributes.size() > max_words) return fmt::format("there may be at most {} attributes here", max_words);
  std::set<std::string_view> names;
  for (const auto& [name, value, is_json] : attributes) {
    if (name.size() > formats::max_key_bytes || formats::trim(name) != name)
      return fmt::format("an attribute's name has at most {} bytes, without spaces at its ends",
                         formats::max_key_bytes);
    if (!names.insert(name).second) return fmt::format(R"(the attribute "{:.60}" is given twice)", name);
    if (is_json && !is_one_json_value(value))
      return fmt::format(R"(the attribute "{:.60}" is not JSON)", name);
  }
  return {};
}

void require_sound(const LevelGraph& graph) {
  const std::ptrdiff_t nodes = std::ssize(graph.nodes);
  if (nodes == 0 || nodes > LevelGraph::max_nodes || graph.edges.size() > LevelGraph::max_edges) {
    reject_graph(graph, 0,
                 fmt::format("a level graph has 1 to {} nodes and at most {} edges", LevelGraph::max_nodes,
                             LevelGraph::max_edges));
  }
  require_attributes(graph, 0, graph.attributes);
  std::set<std::string_view> names;
  for (const LevelGraph::Node& node : graph.nodes) {
    require_words(graph, node.line, "node's name", {&node.name, 1});
    require_words(graph, node.line, "label", node.labels);
    require_attributes(graph, node.line, node.attributes);
    if (!names.insert(node.name).second)
      reject_graph(graph, node.line, fmt::format("two nodes are called \"{}\"", node.name));
  }
  for (const LevelGraph::Edge& edge : graph.edges) {
    if (std::min(edge.from, edge.to) < 0 || std::max(edge.from, edge.to) >= nodes) {
      reject_graph(graph, edge.line,
                   fmt::format("an edge joins {} and {}, but there are {} nodes", edge.from, edge.to, nodes));
    }
    if (static_cast<std::size_t>(edge.gender) >= edge_gender_words().size())
      reject_graph(graph, edge.line,
                   "an edge's gender is none of " + formats::listed(edge_gender_words(), "and"));
    require_words(graph, edge.line, "plug type", edge.plugs);
    require_attributes(graph, edge.line, edge.attributes);
  }
}

LevelGraph checked_graph(LevelGraph graph, bool prune, std::vector<std::string>& warnings) {
  require_sound(graph);
  DisjointSets parts(graph.nodes.size());
  for (const LevelGraph::Edge& edge : graph.edges) {
    if (edge.from == edge.to) {
      reject_graph(graph, edge.line,
                   fmt::format("an edge joins \"{}\" to itself; a loop needs two nodes at least",
                               graph.nodes[edge.from].name));
    }
    parts.unite(edge.from, edge.to);
  }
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
  if (!prune) reject_graph(graph, line, finding + "; join them, or keep the largest with --prune");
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

}  // namespace warpweave::dungeon
