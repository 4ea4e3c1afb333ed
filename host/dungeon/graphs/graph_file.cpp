#include "host/dungeon/graphs/graph_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/graphs/dot_tokens.hpp"
#include "host/dungeon/graphs/graph_checks.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/formats/json.hpp"
#include "host/formats/json_parser.hpp"
#include "host/formats/text.hpp"

namespace warpweave::dungeon {
using formats::JsonNode;
namespace {

std::string as_json(const JsonNode& value) {
  if (value.type == JsonNode::Type::null) return "null";
  if (value.type == JsonNode::Type::string) return formats::json_text(value.scalar);
  const bool is_object = value.type == JsonNode::Type::object;
  if (!is_object && value.type != JsonNode::Type::array) return value.scalar;
  std::string text;
  for (const JsonNode& child : value.children) {
    if (!text.empty()) text += ", ";
    if (is_object) text += formats::json_text(child.key) + ": ";
    text += as_json(child);
  }
  return is_object ? '{' + text + '}' : '[' + text + ']';
}

/// Takes the key in the singular too.
std::vector<std::string> words_of(const JsonNode& owner, const std::string& singular) {
  std::vector<std::string> words;
  for (const std::string& key : {singular, singular + 's'}) {
    for (const JsonNode& word : owner.items_of(key)) words.push_back(word.text());
  }
  return words;
}

class JsonGraphReader {
 public:
  explicit JsonGraphReader(std::vector<std::string>& warnings) : warnings_(warnings) {}

  LevelGraph read(const JsonNode& root, const std::filesystem::path& file) {
    graph_.file = file;
    graph_.attributes = read_attributes(root);
    for (const JsonNode& node : root.items_of("nodes")) read_node(node);
    nodes_are_listed_ = !graph_.nodes.empty();
    for (const JsonNode& edge : root.items_of("edges")) read_edge(edge);
    if (graph_.nodes.empty()) root.reject(R"(a level graph needs "nodes" or "edges")");
    return std::move(graph_);
  }

 private:
  void read_node(const JsonNode& node) {
    if (graph_.nodes.size() == LevelGraph::max_nodes)
      node.reject(fmt::format("a level graph has at most {} nodes", LevelGraph::max_nodes));
    const bool is_object = node.type == JsonNode::Type::object;
    LevelGraph::Node read{.name = (is_object ? node.required("name") : node).text(), .line = node.line};
    if (is_object) {
      node.warn_of_unknown_keys({"name", "labels", "label", "attributes"}, warnings_);
      read.labels = words_of(node, "label");
      read.attributes = read_attributes(node);
    }
    const auto [first, is_new] = numbers_.emplace(read.name, graph_.nodes.size());
    if (!is_new) {
      node.reject(fmt::format("two nodes are called \"{}\", the first on line {}", read.name,
                              graph_.nodes[first->second].line));
    }
    graph_.nodes.push_back(std::move(read));
  }

  int end_of_edge(const JsonNode& end) {
    if (!numbers_.contains(end.text())) {
      if (nodes_are_listed_)
        end.reject(fmt::format("there is no node \"{}\"{}", end.text(), similar_node(graph_, end.text())));
      read_node(end);
    }
    return numbers_.at(end.text());
  }

  void read_edge(const JsonNode& edge) {
    if (graph_.edges.size() == LevelGraph::max_edges)
      edge.reject(fmt::format("a level graph has at most {} edges", LevelGraph::max_edges));
    const bool is_object = edge.type == JsonNode::Type::object;
    if (!is_object && edge.items().size() != 2)
      edge.reject(R"(an edge is [from, to], or an object with "from" and "to")");
    LevelGraph::Edge read{.from = end_of_edge(is_object ? edge.required("from") : edge.children[0]),
                          .to = end_of_edge(is_object ? edge.required("to") : edge.children[1]),
                          .line = edge.line};
    if (is_object) {
      edge.warn_of_unknown_keys({"from", "to", "plug", "plugs", "gender", "attributes"}, warnings_);
      read.plugs = words_of(edge, "plug");
      if (const JsonNode* const gender = edge.find("gender"))
        read.gender = static_cast<LevelGraph::Gender>(gender->choice(edge_gender_words()));
      read.attributes = read_attributes(edge);
    }
    graph_.edges.push_back(std::move(read));
  }

  std::vector<std::string>& warnings_;
  LevelGraph graph_;
  std::map<std::string, int> numbers_;
  bool nodes_are_listed_ = false;
};

LevelGraph read_json_graph(const std::filesystem::path& file, std::string text,
                           std::vector<std::string>& warnings) {
  const JsonNode root = formats::parse_json(file, std::move(text));
  root.require_format("warpweave-level-graph", 1);
  root.warn_of_unknown_keys({"format", "version", "nodes", "edges", "attributes"}, warnings);
  return graph_in(root, file, warnings);
}

}  // namespace

LevelGraph graph_in(const JsonNode& root, const std::filesystem::path& file,
                    std::vector<std::string>& warnings) {
  return JsonGraphReader(warnings).read(root, file);
}

LevelGraph::Attributes read_attributes(const JsonNode& owner) {
  LevelGraph::Attributes attributes;
  const JsonNode* const object = owner.find("attributes");
  if (!object) return attributes;
  if (object->members().size() > max_words)
    object->reject(fmt::format(R"("attributes" takes at most {} members)", max_words));
  std::map<std::string_view, int> lines;
  for (const JsonNode& member : object->members()) {
    const auto [first, is_new] = lines.emplace(member.key, member.line);
    if (!is_new)
      member.reject(fmt::format("\"{}\" is given twice, first on line {}", member.key, first->second));
    const bool is_text = member.type == JsonNode::Type::string;
    attributes.push_back({member.key, is_text ? member.scalar : as_json(member), !is_text});
  }
  return attributes;
}

}  // namespace warpweave::dungeon

namespace warpweave {

int LevelGraph::find(std::string_view name) const {
  const auto found =
      std::find_if(nodes.begin(), nodes.end(), [&](const Node& node) { return node.name == name; });
  return found == nodes.end() ? -1 : static_cast<int>(found - nodes.begin());
}

const LevelGraph::Attribute* LevelGraph::find(const Attributes& attributes, std::string_view name) {
  const auto found = std::find_if(attributes.begin(), attributes.end(),
                                  [&](const Attribute& attribute) { return attribute.name == name; });
  return found == attributes.end() ? nullptr : &*found;
}

LevelGraph LevelGraph::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  std::string text = formats::read_text(file, warnings);
  LevelGraph graph = dungeon::is_dot(file, text) ? dungeon::read_dot(file, text, warnings)
                                                 : dungeon::read_json_graph(file, std::move(text), warnings);
  dungeon::require_sound(graph);
  return graph;
}

}  // namespace warpweave
