#include "host/formats/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

// A manifest has a line for each of millions of maps, so nothing here builds the library's tree of values.
namespace warpweave::formats {
namespace {

using Json = nlohmann::json;

void append_string(std::string& text, const std::string& value) {
  const auto is_plain = [](unsigned char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  };
  if (std::all_of(value.begin(), value.end(), is_plain)) {
    ((text += '"') += value) += '"';
  } else {
    text += Json(value).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

void append_value(std::string& text, const JsonValue& value) {
  if (const auto* const string = std::get_if<std::string>(&value)) {
    append_string(text, *string);
  } else if (const auto* const whole = std::get_if<std::uint64_t>(&value)) {
    text += std::to_string(*whole);
  } else {
    text += std::visit([](const auto& held) { return Json(held).dump(); }, value);
  }
}

std::string object_text(const JsonObject& object, bool indented) {
  std::string text = "{";
  for (const auto& [key, value] : object) {
    if (text.size() > 1) text += ',';
    if (indented) text += "\n  ";
    append_string(text, key);
    text += indented ? ": " : ":";
    append_value(text, value);
  }
  return text += indented ? "\n}\n" : "}\n";
}

/// Takes the members of the outermost object as the parser meets them.
class MemberCollector final : public Json::json_sax_t {
 public:
  JsonObject members;

  bool key(std::string& name) override {
    key_ = name;
    return true;
  }
  bool boolean(bool value) override { return take(value); }
  bool number_unsigned(std::uint64_t value) override { return take(value); }
  bool number_float(double value, const std::string& /*text*/) override { return take(value); }
  bool string(std::string& value) override { return take(value); }
  bool number_integer(std::int64_t /*value*/) override { return depth_ > 0; }
  bool null() override { return depth_ > 0; }
  bool binary(Json::binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return ++depth_ > 0; }
  bool end_object() override { return --depth_ >= 0; }
  bool start_array(std::size_t /*size*/) override { return ++depth_ > 1; }
  bool end_array() override { return --depth_ > 0; }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const Json::exception& /*error*/) override {
    return false;
  }

 private:
  bool take(JsonValue value) {
    if (depth_ == 1) members.emplace_back(key_, std::move(value));
    return depth_ > 0;
  }

  std::string key_;
  int depth_ = 0;
};

}  // namespace

const JsonValue* find_member(const JsonObject& object, std::string_view key) {
  for (const auto& [name, value] : object) {
    if (name == key) return &value;
  }
  return nullptr;
}

std::string json_text(const JsonValue& value) {
  std::string text;
  append_value(text, value);
  return text;
}

std::string json_line(const JsonObject& object) { return object_text(object, false); }

std::string json_document(const JsonObject& object) { return object_text(object, true); }

std::optional<JsonObject> parse_json_object(std::string_view text) {
  MemberCollector collector;
  if (!Json::sax_parse(text.begin(), text.end(), &collector)) return std::nullopt;
  return std::move(collector.members);
}

}  // namespace warpweave::formats
