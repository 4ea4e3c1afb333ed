#include "host/formats/json_node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "host/formats/input_kind.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace {

[[noreturn]] void refuse_value(const JsonNode& node, std::string_view wanted) {
  std::string found = fmt::format("\"{:.60}\"", node.scalar);
  if (node.type == JsonNode::Type::array) found = "a list";
  if (node.type == JsonNode::Type::object) found = "an object";
  node.reject(fmt::format("{} needs {}, not {}", node.key.empty() ? "the file" : '"' + node.key + '"', wanted,
                          found));
}

std::size_t keyword_index(std::string_view word, const std::vector<std::string>& words) {
  const auto is_same = [wanted = keyword(word)](const std::string& one) { return keyword(one) == wanted; };
  return std::find_if(words.begin(), words.end(), is_same) - words.begin();
}

}  // namespace

std::string JsonNode::place() const { return fmt::format("{}:{}", *file, line); }

void JsonNode::reject(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", place(), cause));
}

const JsonNode* JsonNode::find(std::string_view name) const {
  const std::string wanted = keyword(name);
  const JsonNode* found = nullptr;
  for (const JsonNode& member : members()) {
    if (member.type == Type::null || member.is_note() || keyword(member.key) != wanted) continue;
    if (found) member.reject(fmt::format("\"{}\" is given twice, first on line {}", member.key, found->line));
    found = &member;
  }
  return found;
}

const JsonNode& JsonNode::required(std::string_view name) const {
  if (const JsonNode* const member = find(name)) return *member;
  for (const JsonNode& member : members()) {
    const std::string hint = suggestion(member.key, std::vector{std::string(name)});
    if (!hint.empty() && member.type != Type::null)
      member.reject(fmt::format("the key \"{}\" is unknown{}", member.key, hint));
  }
  reject(fmt::format("\"{}\" is missing here", name));
}

std::span<const JsonNode> JsonNode::members() const {
  if (type != Type::object) refuse_value(*this, "an object in { }");
  return children;
}

std::span<const JsonNode> JsonNode::items() const {
  return type == Type::array ? std::span(children) : std::span(this, 1);
}

std::span<const JsonNode> JsonNode::items_of(std::string_view name) const {
  const JsonNode* const member = find(name);
  return member ? member->items() : std::span<const JsonNode>();
}

const std::string& JsonNode::text() const {
  if ((type != Type::string && type != Type::number) || scalar.empty()) refuse_value(*this, "a text");
  return scalar;
}

double JsonNode::number() const {
  const std::optional<double> value = parse_number(scalar);
  if (!value) refuse_value(*this, "a number like 0.5 or 1000");
  return *value;
}

std::int64_t JsonNode::integer(std::int64_t least, std::int64_t most) const {
  const std::optional<std::int64_t> value = parse_integer(scalar);
  if (!value || *value < least || *value > most)
    refuse_value(*this, fmt::format("a whole number from {} to {}", least, most));
  return *value;
}

bool JsonNode::boolean() const {
  const std::optional<bool> value = parse_boolean(scalar);
  if (!value) refuse_value(*this, "true or false");
  return *value;
}

std::size_t JsonNode::choice(const std::vector<std::string>& words) const {
  const std::size_t index = keyword_index(text(), words);
  if (index == words.size()) {
    reject(fmt::format(R"("{}" needs {}, not "{:.60}"{})", key, listed(words, "or"), scalar,
                       suggestion(scalar, words)));
  }
  return index;
}

bool JsonNode::is_note() const { return key.find_first_of("$_") == 0 || keyword(key) == "comment"; }

void JsonNode::warn_of_unknown_keys(const std::vector<std::string>& known,
                                    std::vector<std::string>& warnings) const {
  for (const JsonNode& member : members()) {
    if (member.is_note() || keyword_index(member.key, known) < known.size()) continue;
    warnings.push_back(fmt::format("{}: the key \"{}\" is unknown here, so it is ignored{}", member.place(),
                                   member.key, suggestion(member.key, known)));
  }
}

void JsonNode::require_format(std::string_view format, int latest) const {
  const JsonNode* const named = find("format");
  if (named && keyword(named->text()) != keyword(format)) {
    const bool is_level_graph = keyword(named->text()) == keyword("warpweave-level-graph");
    named->reject(fmt::format(R"(the format is "{}", where "{}" is needed{})", named->text(), format,
                              is_level_graph ? level_graph_advice : ""));
  }
  const JsonNode* const version = find("version");
  if (version && version->integer(1, std::numeric_limits<int>::max()) > latest) {
    version->reject(fmt::format("version {} needs a newer warpweave; this one reads {} up to {}",
                                version->scalar, format, latest));
  }
}

}  // namespace warpweave::formats
