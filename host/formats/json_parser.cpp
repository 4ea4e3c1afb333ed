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

/// Turns comments, trailing commas and no-break spaces into spaces. Every line stays where it is.
void blank_out_extensions(std::string& text) {
  constexpr std::size_t none = std::string::npos;
  std::size_t comma = none;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view pair = std::string_view(text).substr(i, 2);
    std::size_t end = i;
    if (pair == "//") end = std::min(text.find('\n', i), text.size());
    if (pair == "/*" && text.find("*/", i + 2) != none) end = text.find("*/", i + 2) + 2;
    if (pair == "\xc2\xa0") end = i + 2;
    std::replace_if(
        &text[i], &text[end], [](char letter) { return letter != '\n'; }, ' ');
    if (text[i] == ' ' || text[i] == '\t' || text[i] == '\n') continue;
    if (comma != none && (text[i] == ']' || text[i] == '}')) text[comma] = ' ';
    comma = text[i] == ',' ? i : none;
    if (text[i] == '"') i = string_end(text, i);
  }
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
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    reject(*file_, line(),
           fmt::format("the JSON is broken: {:.200}",
                       message.substr(dash == std::string_view::npos ? 0 : dash + 3)));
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
  blank_out_extensions(text);
  return NodeBuilder(name, text).parse();
}

JsonNode read_json(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return parse_json(file, read_text(file, warnings));
}

}  // namespace warpweave::formats
