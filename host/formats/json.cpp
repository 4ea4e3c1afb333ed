#include "host/formats/json.hpp"

#include <nlohmann/json.hpp>

namespace warpweave::formats {
namespace {

using Json = nlohmann::ordered_json;

Json convert(const JsonValue& value) {
  return std::visit([](const auto& held) { return Json(held); }, value);
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string dump_object(const JsonObject& object, int indent) {
  Json json = Json::object();
  for (const auto& [key, value] : object) json[key] = convert(value);
  return dump(json, indent) + '\n';
}

}  // namespace

const JsonValue* find_member(const JsonObject& object, std::string_view key) {
  for (const auto& [name, value] : object) {
    if (name == key) return &value;
  }
  return nullptr;
}

std::string json_text(const JsonValue& value) { return dump(convert(value), -1); }

std::string json_line(const JsonObject& object) { return dump_object(object, -1); }

std::string json_document(const JsonObject& object) { return dump_object(object, 2); }

std::optional<JsonObject> parse_json_object(std::string_view text) {
  const auto top_level_only = [](int depth, Json::parse_event_t /*event*/, Json& /*part*/) {
    return depth <= 1;
  };
  const Json json = Json::parse(text.begin(), text.end(), top_level_only, false);
  if (!json.is_object()) return std::nullopt;
  JsonObject object;
  for (const auto& [key, value] : json.get_ref<const Json::object_t&>()) {
    if (value.is_boolean()) object.emplace_back(key, value.get<bool>());
    if (value.is_number_unsigned()) object.emplace_back(key, value.get<std::uint64_t>());
    if (value.is_number_float()) object.emplace_back(key, value.get<double>());
    if (value.is_string()) object.emplace_back(key, value.get<std::string>());
  }
  return object;
}

}  // namespace warpweave::formats
