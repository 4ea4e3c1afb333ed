// Graphviz's own cgraph keeps no line for a node or an edge, which messages need.

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <map>
#include <set>
#include <utility>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/graphs/dot_tokens.hpp"
#include "host/dungeon/graphs/graph_file.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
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
    block(subgraphs_.emplace_back());
    if (ahead_.kind != DotToken::Kind::end) refuse("the end of the file, as it holds one graph,");
    if (graph_.nodes.empty()) reject(0, "the graph has no nodes");
    return std::move(graph_);
  }

 private:
  static constexpr int max_depth = 100;
  /// Defaults are copied to every node and edge, and a node is in every subgraph around it. So a short file
  /// could fill the memory.
  static constexpr std::size_t max_bytes = std::size_t{1} << 27;

  struct Setting {
    std::string key;
    std::string value;
    int line = 0;
  };
  using Settings = std::vector<Setting>;
  /// Nodes, in the order of the graph.
  using Group = std::set<int>;
  /// As in Graphviz, a name means the same subgraph again only within the same parent.
  struct Subgraph {
    /// Null for the graph itself.
    Subgraph* parent = nullptr;
    int depth = 0;
    /// Its own defaults, which lie over those that its parent has at the time.
    Settings of_nodes = {};
    Settings of_edges = {};
    Group members = {};
    std::map<std::string, Subgraph*> named = {};
  };

  [[noreturn]] void reject(int line, std::string_view cause) const { reject_graph(graph_, line, cause); }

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
        require_few(settings.size(), key.line);
        if (!accept(",")) accept(";");
      }
    }
  }

  void require_few(std::size_t attributes, int line) const {
    if (attributes > max_words)
      reject(line, fmt::format("there may be at most {} attributes here", max_words));
  }

  void charge(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ <= max_bytes) return;
    reject(ahead_.line,
           fmt::format("with its defaults and subgraphs spelt out, the graph takes more than {} MiB",
                       max_bytes >> 20));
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
    require_few(attributes.size(), setting.line);
  }

  std::vector<std::string> comma_list(const std::string& text) {
    charge(sizeof(std::string) * std::ranges::count(text, ','));
    std::vector<std::string> words;
    for (const std::string_view word : formats::split(text, ',')) {
      if (!formats::trim(word).empty()) words.emplace_back(formats::trim(word));
    }
    return words;
  }

  void apply(const Setting& setting, LevelGraph::Node& node) {
    if (formats::keyword(setting.key) == "labels") {
      node.labels = comma_list(setting.value);
    } else {
      pass_through(setting, {"labels"}, node.attributes);
    }
  }

  void apply(const Setting& setting, LevelGraph::Edge& edge) {
    const std::string key = formats::keyword(setting.key);
    if (key == "plug" || key == "plugs") {
      edge.plugs = comma_list(setting.value);
    } else if (key == "gender") {
      edge.gender = static_cast<LevelGraph::Gender>(
          setting.value.empty() ? 0
                                : choose_word(graph_, setting.line, key, setting.value, edge_gender_words()));
    } else {
      pass_through(setting, {"plug", "gender"}, edge.attributes);
    }
  }

  template <class Owner>
  void apply_all(const Settings& settings, Owner& owner) {
    for (const Setting& setting : settings) {
      charge(sizeof(Setting) + setting.key.size() + setting.value.size());
      apply(setting, owner);
    }
  }

  template <class Owner>
  void apply_defaults(const Subgraph& scope, Settings Subgraph::*defaults, Owner& owner) {
    if (scope.parent) apply_defaults(*scope.parent, defaults, owner);
    apply_all(scope.*defaults, owner);
  }

  int node(const DotToken& token, Subgraph& scope) {
    // A port only says where a drawn edge ends.
    while (accept(":")) name();
    const std::string called(formats::trim(token.text));
    if (called.empty()) reject(token.line, "a node needs a name");
    const auto [found, is_new] = numbers_.emplace(called, graph_.nodes.size());
    if (is_new) {
      if (graph_.nodes.size() == LevelGraph::max_nodes)
        reject(token.line, fmt::format("a level graph has at most {} nodes", LevelGraph::max_nodes));
      graph_.nodes.push_back({.name = called, .line = token.line});
      apply_defaults(scope, &Subgraph::of_nodes, graph_.nodes.back());
    }
    constexpr std::size_t bytes_of_a_member = 48;
    for (Subgraph* holder = &scope; holder && holder->members.insert(found->second).second;
         holder = holder->parent)
      charge(bytes_of_a_member);
    return found->second;
  }

  Group node_list(const DotToken& first, Subgraph& scope) {
    Group group = {node(first, scope)};
    while (accept(",")) group.insert(node(name(), scope));
    return group;
  }

  bool at_subgraph() const { return ahead_.is("subgraph") || ahead_.is("{"); }

  const Group& subgraph(Subgraph& parent) {
    Subgraph* unnamed = nullptr;
    Subgraph*& own = accept("subgraph") && ahead_.is_name() ? parent.named[name().text] : unnamed;
    if (!own) {
      charge(sizeof(Subgraph));
      own = &subgraphs_.emplace_back(Subgraph{&parent, parent.depth + 1});
    }
    block(*own);
    return own->members;
  }

  void require_few_edges(std::size_t edges, int line) const {
    if (edges > LevelGraph::max_edges)
      reject(line, fmt::format("a level graph has at most {} edges", LevelGraph::max_edges));
  }

  void join(int from, int to, int line, const Subgraph& scope, const Settings& own) {
    std::size_t index = graph_.edges.size();
    if (is_strict_) {
      const bool is_turned = !is_directed_ && from > to;
      index =
          strict_edges_.emplace(is_turned ? std::pair(to, from) : std::pair(from, to), index).first->second;
    }
    require_few_edges(++joins_, line);
    if (index == graph_.edges.size()) {
      graph_.edges.push_back({.from = from, .to = to, .line = line});
      apply_defaults(scope, &Subgraph::of_edges, graph_.edges.back());
    }
    apply_all(own, graph_.edges[index]);
  }

  /// The rest of a statement that starts with `first`. Gives the settings of one that has no edges.
  Settings edges_from(const Group& first, Subgraph& scope) {
    std::list<Group> node_lists;
    std::vector<const Group*> chain = {&first};
    std::vector<int> lines;
    while (ahead_.is("--") || ahead_.is("->")) {
      lines.push_back(ahead_.line);
      require_few_edges(lines.size(), ahead_.line);
      if (!accept(is_directed_ ? "->" : "--"))
        refuse(is_directed_ ? R"(a digraph's "->")" : R"(a graph's "--")");
      chain.push_back(at_subgraph() ? &subgraph(scope) : &node_lists.emplace_back(node_list(name(), scope)));
    }
    Settings own;
    add_settings(own);
    if (lines.empty()) return own;
    for (std::size_t link = 0; link < lines.size(); ++link) {
      if (chain[link + 1]->empty()) continue;
      for (const int from : *chain[link]) {
        for (const int to : *chain[link + 1]) join(from, to, lines[link], scope, own);
      }
    }
    return {};
  }

  void statement(Subgraph& scope) {
    Settings of_graph;
    if (accept("node")) {
      add_settings(scope.of_nodes);
    } else if (accept("edge")) {
      add_settings(scope.of_edges);
    } else if (accept("graph")) {
      add_settings(of_graph);
    } else if (at_subgraph()) {
      edges_from(subgraph(scope), scope);
    } else if (const DotToken first = name(); accept("=")) {
      of_graph.push_back({first.text, name().text, first.line});
    } else {
      const Group nodes = node_list(first, scope);
      const Settings own = edges_from(nodes, scope);
      for (const int index : nodes) apply_all(own, graph_.nodes[index]);
    }
    if (scope.parent) return;
    for (const Setting& setting : of_graph) pass_through(setting, {}, graph_.attributes);
  }

  void block(Subgraph& scope) {
    const int line = ahead_.line;
    if (!accept("{")) refuse("\"{\"");
    if (scope.depth > max_depth) reject(line, fmt::format("subgraphs nest more than {} deep", max_depth));
    while (!accept("}")) {
      if (ahead_.kind == DotToken::Kind::end) reject(line, R"(this "{" has no "}")");
      if (!accept(";")) statement(scope);
    }
  }

  DotTokens tokens_;
  DotToken ahead_;
  std::vector<std::string>& warnings_;
  LevelGraph graph_;
  bool is_strict_ = false;
  bool is_directed_ = false;
  std::size_t joins_ = 0;
  std::size_t bytes_ = 0;
  std::map<std::string, int> numbers_;
  std::list<Subgraph> subgraphs_;
  std::map<std::pair<int, int>, std::size_t> strict_edges_;
  std::set<std::string> warned_;
};

}  // namespace

LevelGraph read_dot(const std::filesystem::path& file, std::string_view text,
                    std::vector<std::string>& warnings) {
  return DotReader(file, text, warnings).read();
}

}  // namespace warpweave::dungeon
