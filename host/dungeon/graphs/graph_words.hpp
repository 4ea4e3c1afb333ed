#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "warpweave/level_graph.hpp"

/// Keywords in level graphs, and messages about them.
namespace warpweave::dungeon {

/// In the order of LevelGraph::Gender.
const std::vector<std::string>& edge_gender_words();

/// The index of a keyword among `words`, in any spelling.
std::optional<std::size_t> find_word(std::string_view word, const std::vector<std::string>& words);
/// The same for the value of `key` on a line of the graph. Throws InputError if it is none of them.
std::size_t choose_word(const LevelGraph& graph, int line, std::string_view key, const std::string& word,
                        const std::vector<std::string>& words);

/// "FILE:LINE", "FILE" or "the graph", as far as they are known.
std::string place_in(const LevelGraph& graph, int line);
[[noreturn]] void reject_graph(const LevelGraph& graph, int line, std::string_view cause);

/// As `formats::listed`, but cut short if there are many.
std::string few_of(std::vector<std::string> words, std::string_view last_joint);
/// `"a", "b" and "c"`.
std::string names_of(const LevelGraph& graph, std::span<const int> nodes);
/// `; did you mean "x"?` or nothing.
std::string similar_node(const LevelGraph& graph, std::string_view name);

}  // namespace warpweave::dungeon
