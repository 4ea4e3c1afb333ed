#pragma once

#include <fmt/core.h>

#include <string>

#include "host/dungeon/measures.hpp"
#include "host/formats/json.hpp"
#include "warpweave/level_graph.hpp"

/// The parts that saved levels have in common, laid out for people to read.
namespace warpweave::dungeon {

/// The JSON of each item, in square brackets. With an `indent`, each item has a line of its own.
template <class Items, class Text>
std::string json_list(const Items& items, const Text& text_of, std::size_t indent = 0) {
  const std::string line = indent == 0 ? "" : '\n' + std::string(indent, ' ');
  std::string text;
  for (const auto& item : items) {
    text += text.empty() ? line : ',' + (line.empty() ? " " : line);
    text += text_of(item);
  }
  return '[' + text + (text.empty() || line.empty() ? "" : line.substr(0, line.size() - 2)) + ']';
}

inline std::string json_string(const std::string& text) { return formats::json_text(text); }

/// `joint` and then the member, or nothing if there are no attributes.
inline std::string attributes_member(const LevelGraph::Attributes& attributes, const char* joint = ", ") {
  std::string text;
  for (const auto& [name, value, is_json] : attributes)
    text += fmt::format("{}{}: {}", text.empty() ? "" : ", ", json_string(name),
                        is_json ? value : json_string(value));
  return text.empty() ? text : fmt::format(R"({}"attributes": {{{}}})", joint, text);
}

/// In whole numbers.
inline std::string json_measures(const Measures& measures) {
  return fmt::format(
      R"({{"area": {:.0f}, "solution_length": {:.0f}, "spread": {:.0f}, "linearity": {:.0f}}})",
      measures.area, measures.solution_length, measures.spread, measures.linearity);
}

}  // namespace warpweave::dungeon
