#include "host/formats/json_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace {

/// Where the string that opens at `start` ends.
std::size_t string_end(std::string_view text, std::size_t start) {
  std::size_t end = start + 1;
  while (end < text.size() && text[end] != '"' && text[end] != '\n') end += text[end] == '\\' ? 2 : 1;
  return end;
}

/// Where the comment or no-break space at `start` ends: at `start` if there is none, and npos if it never
/// does.
std::size_t extension_end(std::string_view text, std::size_t start) {
  const std::string_view rest = text.substr(start);
  if (rest.starts_with("//")) return std::min(text.find('\n', start), text.size());
  if (!rest.starts_with("/*")) return rest.starts_with("\xc2\xa0") ? start + 2 : start;
  const std::size_t close = text.find("*/", start + 2);
  return close == std::string_view::npos ? close : close + 2;
}

/// Turns comments, trailing commas and no-break spaces into spaces. Every line stays where it is. Returns
/// about how many values there are.
std::int64_t blank_out_extensions(std::string& text) {
  constexpr std::size_t none = std::string::npos;
  std::size_t comma = none;
  std::int64_t values = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '/' || text[i] == '\xc2') {
      const std::size_t end = extension_end(text, i);
      // The parser stops here too.
      if (end == none) break;
      std::replace_if(
          &text[i], &text[end], [](char letter) { return letter != '\n'; }, ' ');
    }
    const char letter = text[i];
    if (letter == ' ' || letter == '\t' || letter == '\n') continue;
    if (comma != none && (letter == ']' || letter == '}')) text[comma] = ' ';
    comma = letter == ',' ? i : none;
    if (letter == ',' || letter == '[' || letter == '{') ++values;
    if (letter == '"') i = string_end(text, i);
  }
  return values;
}

/// Builds the nodes as the parser meets them. How far it has read the stream gives their lines.
class NodeBuilder final : public nlohmann::json::json_sax_t {
 public:
  using Type = JsonNode::Type;

  NodeBuilder(const std::filesystem::path& file, const std::string& text)
      : file_(std::make_shared<const std::string>(file.string())), lines_(text), stream_(text) {}

  JsonNode parse() {
    nlohmann::json::sax_parse(stream_, this);
    return std::move(open_.front().children.front());
  }

  bool key(std::string& name) override {
    key_ = trim(name);
    if (key_.size() > max_key_bytes)
      reject(*file_, line(), fmt::format("a key has more than {} bytes", max_key_bytes));
    return true;
  }
  bool null() override { return add(Type::null, "null"); }
  bool boolean(bool value) override { return add(Type::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override { return add(Type::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) override { return add(Type::number, std::to_string(value)); }
  bool number_float(double value, const std::string& /*text*/) override {
    return add(Type::number, fmt::format("{}", value));
  }
  bool string(std::string& value) override { return add(Type::string, trim(value)); }
  bool binary(nlohmann::json::binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Type::object); }
  bool start_array(std::size_t /*size*/) override { return open(Type::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view message = error.what();
    for (const std::string_view end_of_preamble : {"] ", " - "}) {
      const std::size_t place = message.find(end_of_preamble);
      if (place != std::string_view::npos) message.remove_prefix(place + end_of_preamble.size());
    }
    reject(*file_, line(), fmt::format("the JSON is broken: {:.200}", message));
  }

 private:
  int line() const {
    return lines_.at(std::streamoff(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)) - 1);
  }

  JsonNode node(Type type, std::string_view scalar) const {
    const JsonNode& parent = open_.back();
    return {type, parent.type == Type::array ? parent.key : key_, std::string(scalar), {}, file_, line()};
  }
  bool add(Type type, std::string_view scalar) {
    open_.back().children.push_back(node(type, scalar));
    return true;
  }
  bool open(Type type) {
    constexpr std::size_t deepest = 64;
    if (open_.size() > deepest)
      reject(*file_, line(), fmt::format("values are nested more than {} deep", deepest));
    open_.push_back(node(type, ""));
    return true;
  }
  bool close() {
    JsonNode finished = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(finished));
    return true;
  }

  std::shared_ptr<const std::string> file_;
  LineNumbers lines_;
  std::istringstream stream_;
  std::string key_;
  /// A holder for the root, then the arrays and objects that are not closed yet.
  std::vector<JsonNode> open_{1};
};

}  // namespace

JsonNode parse_json(const std::filesystem::path& name, std::string text) {
  constexpr std::int64_t max_values = 1 << 25;
  if (blank_out_extensions(text) > max_values)
    reject(name, fmt::format("the JSON has more than {} values", max_values));
  return NodeBuilder(name, text).parse();
}

JsonNode read_json(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return parse_json(file, read_text(file, warnings));
}

}  // namespace warpweave::formats
