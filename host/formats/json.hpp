#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

/// Flat JSON objects, which keep the JSON library out of other files.
namespace warpweave::formats {

using JsonValue = std::variant<bool, std::uint64_t, double, std::string>;
using JsonObject = std::vector<std::pair<std::string, JsonValue>>;

/// Null if `key` is absent.
const JsonValue* find_member(const JsonObject& object, std::string_view key);

/// Null if `key` is absent or of another type.
template <class Type>
const Type* find_member_as(const JsonObject& object, std::string_view key) {
  return std::get_if<Type>(find_member(object, key));
}

/// In each of these, bytes that are not UTF-8 become U+FFFD.
std::string json_text(const JsonValue& value);
std::string json_line(const JsonObject& object);
std::string json_document(const JsonObject& object);

/// Nothing if `text` is no JSON object. Members that a JsonValue cannot hold are left out.
std::optional<JsonObject> parse_json_object(std::string_view text);

}  // namespace warpweave::formats
