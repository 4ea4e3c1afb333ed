#include "host/dungeon/graphs/graph_words.hpp"

#include <fmt/core.h>

#include "host/formats/words.hpp"

namespace warpweave::dungeon {

const std::vector<std::string>& edge_gender_words() {
  static const std::vector<std::string> words = {"any", "none", "forward", "backward", "either"};
  return words;
}

std::optional<std::size_t> find_word(std::string_view word, const std::vector<std::string>& words) {
  const std::string wanted = formats::keyword(word);
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (formats::keyword(words[index]) == wanted) return index;
  }
  return std::nullopt;
}

std::size_t choose_word(const LevelGraph& graph, int line, std::string_view key, const std::string& word,
                        const std::vector<std::string>& words) {
  if (const std::optional<std::size_t> index = find_word(word, words)) return *index;
  reject_graph(graph, line,
               fmt::format(R"("{}" needs {}, not "{:.60}"{})", key, formats::listed(words, "or"), word,
                           formats::suggestion(word, words)));
}

std::string place_in(const LevelGraph& graph, int line) {
  if (graph.file.empty()) return "the graph";
  return line > 0 ? fmt::format("{}:{}", graph.file.string(), line) : graph.file.string();
}

void reject_graph(const LevelGraph& graph, int line, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", place_in(graph, line), cause));
}

std::string few_of(std::vector<std::string> words, std::string_view last_joint) {
  constexpr std::size_t most = 12;
  if (const std::size_t all = words.size(); all > most) {
    words.resize(most);
    words.push_back(fmt::format("{} more", all - most));
  }
  return formats::listed(words, last_joint);
}

std::string names_of(const LevelGraph& graph, std::span<const int> nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const int node : nodes) names.push_back('"' + graph.nodes[node].name + '"');
  return few_of(std::move(names), "and");
}

std::string similar_node(const LevelGraph& graph, std::string_view name) {
  std::vector<std::string> names;
  names.reserve(graph.nodes.size());
  for (const LevelGraph::Node& node : graph.nodes) names.push_back(node.name);
  return formats::suggestion(name, names);
}

}  // namespace warpweave::dungeon
