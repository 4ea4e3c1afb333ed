// Graphviz's own cgraph keeps no line for a node or an edge, which messages need.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "host/dungeon/graphs/dot_tokens.hpp"
#include "host/dungeon/graphs/graph_file.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon {
namespace {

class DotReader {
 public:
  DotReader(const std::filesystem::path& file, std::string_view text, std::vector<std::string>& warnings)
      : tokens_(file, text), ahead_(tokens_.next()), warnings_(warnings) {
    graph_.file = file;
  }

  LevelGraph read() {
    is_strict_ = accept("strict");
    is_directed_ = accept("digraph");
    if (!is_directed_ && !accept("graph")) refuse(R"("graph" or "digraph")");
    if (ahead_.is_name()) name();
    block({});
    if (ahead_.kind != DotToken::Kind::end) refuse("the end of the file, as it holds one graph,");
    if (graph_.nodes.empty()) formats::reject(graph_.file, "the graph has no nodes");
    return std::move(graph_);
  }

 private:
  static constexpr int max_depth = 100;
  static constexpr std::size_t max_attributes = 256;
  /// Defaults are copied to every node and edge, so a short file could fill the memory.
  static constexpr std::size_t max_attribute_bytes = std::size_t{1} << 26;

  struct Setting {
    std::string key;
    std::string value;
    int line = 0;
  };
  using Settings = std::vector<Setting>;
  struct Scope {
    Settings of_nodes;
    Settings of_edges;
    int depth = 0;
  };
  /// Nodes, in the order of the graph.
  using Group = std::set<int>;

  [[noreturn]] void reject(int line, std::string_view cause) const {
    formats::reject(graph_.file, line, cause);
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    const bool is_end = ahead_.kind == DotToken::Kind::end;
    reject(ahead_.line, fmt::format("{} is needed here, not {}", wanted,
                                    is_end ? "the end of the file" : fmt::format("\"{:.60}\"", ahead_.text)));
  }

  DotToken take() { return std::exchange(ahead_, tokens_.next()); }

  bool accept(std::string_view wanted) {
    if (!ahead_.is(wanted)) return false;
    take();
    return true;
  }

  DotToken name() {
    if (!ahead_.is_name()) refuse("a name");
    DotToken token = take();
    while (token.kind == DotToken::Kind::text && accept("+")) {
      if (ahead_.kind != DotToken::Kind::text) refuse("a text in quotes");
      token.text += take().text;
    }
    return token;
  }

  /// Reads any lists in square brackets. A key that is there already takes the new value.
  void add_settings(Settings& settings) {
    while (accept("[")) {
      while (!accept("]")) {
        const DotToken key = name();
        if (!accept("=")) refuse(fmt::format(R"("=" after "{:.60}")", key.text));
        std::erase_if(settings, [&](const Setting& old) { return old.key == key.text; });
        settings.push_back({key.text, name().text, key.line});
        if (settings.size() > max_attributes) refuse_attributes(key.line);
        if (!accept(",")) accept(";");
      }
    }
  }

  [[noreturn]] void refuse_attributes(int line) const {
    reject(line, fmt::format("a node or an edge has at most {} attributes, and a graph {} MiB of them",
                             max_attributes, max_attribute_bytes >> 20));
  }

  void charge(const Settings& settings) {
    for (const Setting& setting : settings) {
      attribute_bytes_ += sizeof(Setting) + setting.key.size() + setting.value.size();
      if (attribute_bytes_ > max_attribute_bytes) refuse_attributes(setting.line);
    }
  }

  void pass_through(const Setting& setting, const std::vector<std::string>& ours,
                    LevelGraph::Attributes& attributes) {
    const std::string hint = setting.key == "label" ? "" : formats::suggestion(setting.key, ours);
    if (!hint.empty() && warned_.insert(setting.key).second) {
      warnings_.push_back(fmt::format("{}: \"{}\" only passes through as an attribute{}",
                                      place_in(graph_, setting.line), setting.key, hint));
    }
    std::erase_if(attributes, [&](const LevelGraph::Attribute& old) { return old.name == setting.key; });
    attributes.push_back({setting.key, setting.value});
    if (attributes.size() > max_attributes) refuse_attributes(setting.line);
  }

  static std::vector<std::string> comma_list(const std::string& text) {
    std::vector<std::string> words;
    for (const std::string_view word : formats::split(text, ',')) {
      if (!formats::trim(word).empty()) words.emplace_back(formats::trim(word));
    }
    return words;
  }

  void apply(const Settings& settings, LevelGraph::Node& node) {
    charge(settings);
    for (const Setting& setting : settings) {
      if (formats::keyword(setting.key) == "labels") {
        node.labels = comma_list(setting.value);
      } else {
        pass_through(setting, {"labels"}, node.attributes);
      }
    }
  }

  LevelGraph::Gender gender(const Setting& setting) const {
    const std::vector<std::string>& words = edge_gender_words();
    if (setting.value.empty()) return LevelGraph::Gender::any;
    const auto found = std::find(words.begin(), words.end(), formats::keyword(setting.value));
    if (found == words.end()) {
      reject(setting.line, fmt::format(R"("gender" needs {}, not "{:.60}"{})", formats::listed(words, "or"),
                                       setting.value, formats::suggestion(setting.value, words)));
    }
    return static_cast<LevelGraph::Gender>(found - words.begin());
  }

  void apply(const Settings& settings, LevelGraph::Edge& edge) {
    charge(settings);
    for (const Setting& setting : settings) {
      const std::string key = formats::keyword(setting.key);
      if (key == "plug" || key == "plugs") {
        edge.plugs = comma_list(setting.value);
      } else if (key == "gender") {
        edge.gender = gender(setting);
      } else {
        pass_through(setting, {"plug", "gender"}, edge.attributes);
      }
    }
  }

  int node(const DotToken& token, const Scope& scope) {
    // A port only says where a drawn edge ends.
    while (accept(":")) name();
    const std::string called(formats::trim(token.text));
    if (called.empty()) reject(token.line, "a node needs a name");
    const auto [found, is_new] = numbers_.emplace(called, graph_.nodes.size());
    if (is_new) {
      if (graph_.nodes.size() == LevelGraph::max_nodes)
        reject(token.line, fmt::format("a level graph has at most {} nodes", LevelGraph::max_nodes));
      graph_.nodes.push_back({.name = called, .line = token.line});
      apply(scope.of_nodes, graph_.nodes.back());
    }
    return found->second;
  }

  Group node_list(const DotToken& first, const Scope& scope) {
    Group group = {node(first, scope)};
    while (accept(",")) group.insert(node(name(), scope));
    return group;
  }

  bool at_subgraph() const { return ahead_.is("subgraph") || ahead_.is("{"); }

  Group subgraph(const Scope& scope) {
    if (!accept("subgraph") || !ahead_.is_name()) return block(scope);
    Group& named = subgraphs_[name().text];
    named.merge(block(scope));
    return named;
  }

  void join(int from, int to, int line, const Settings& defaults, const Settings& own) {
    std::size_t index = graph_.edges.size();
    if (is_strict_) {
      const bool is_turned = !is_directed_ && from > to;
      index =
          strict_edges_.emplace(is_turned ? std::pair(to, from) : std::pair(from, to), index).first->second;
    }
    if (++joins_ > LevelGraph::max_edges)
      reject(line, fmt::format("a level graph has at most {} edges", LevelGraph::max_edges));
    if (index == graph_.edges.size()) {
      graph_.edges.push_back({.from = from, .to = to, .line = line});
      apply(defaults, graph_.edges.back());
    }
    apply(own, graph_.edges[index]);
  }

  /// The rest of a statement that starts with `first`.
  void nodes_or_edges(Group first, bool is_subgraph, const Scope& scope, Group& members) {
    std::vector<Group> chain = {std::move(first)};
    std::vector<int> lines;
    while (ahead_.is("--") || ahead_.is("->")) {
      lines.push_back(ahead_.line);
      if (!accept(is_directed_ ? "->" : "--"))
        refuse(is_directed_ ? R"(a digraph's "->")" : R"(a graph's "--")");
      chain.push_back(at_subgraph() ? subgraph(scope) : node_list(name(), scope));
    }
    Settings own;
    add_settings(own);
    if (lines.empty() && !is_subgraph) {
      for (const int index : chain[0]) apply(own, graph_.nodes[index]);
    }
    for (std::size_t link = 0; link < lines.size(); ++link) {
      for (const int from : chain[link]) {
        for (const int to : chain[link + 1]) join(from, to, lines[link], scope.of_edges, own);
      }
    }
    for (Group& group : chain) members.merge(group);
  }

  void statement(Scope& scope, Group& members) {
    Settings of_graph;
    if (accept("node")) {
      add_settings(scope.of_nodes);
    } else if (accept("edge")) {
      add_settings(scope.of_edges);
    } else if (accept("graph")) {
      add_settings(of_graph);
    } else if (at_subgraph()) {
      nodes_or_edges(subgraph(scope), true, scope, members);
    } else if (const DotToken first = name(); accept("=")) {
      of_graph.push_back({first.text, name().text, first.line});
    } else {
      nodes_or_edges(node_list(first, scope), false, scope, members);
    }
    if (scope.depth > 1) return;
    for (const Setting& setting : of_graph) pass_through(setting, {}, graph_.attributes);
  }

  Group block(Scope scope) {
    const int line = ahead_.line;
    if (!accept("{")) refuse("\"{\"");
    if (++scope.depth > max_depth) reject(line, fmt::format("subgraphs nest more than {} deep", max_depth));
    Group members;
    while (!accept("}")) {
      if (ahead_.kind == DotToken::Kind::end) reject(line, R"(this "{" has no "}")");
      if (!accept(";")) statement(scope, members);
    }
    return members;
  }

  DotTokens tokens_;
  DotToken ahead_;
  std::vector<std::string>& warnings_;
  LevelGraph graph_;
  bool is_strict_ = false;
  bool is_directed_ = false;
  int joins_ = 0;
  std::size_t attribute_bytes_ = 0;
  std::map<std::string, int> numbers_;
  std::map<std::string, Group> subgraphs_;
  std::map<std::pair<int, int>, std::size_t> strict_edges_;
  std::set<std::string> warned_;
};

}  // namespace

LevelGraph read_dot(const std::filesystem::path& file, std::string_view text,
                    std::vector<std::string>& warnings) {
  return DotReader(file, text, warnings).read();
}

}  // namespace warpweave::dungeon
