#include "host/formats/gltf_value.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "host/formats/input_file.hpp"

namespace warpweave::formats {

void GltfValue::damaged(std::string_view cause) const {
  reject(*file_, fmt::format("the glTF is damaged: {:.300}", cause));
}

void GltfValue::refuse(std::string_view wanted) const {
  damaged(json_ ? fmt::format("\"{}\" is not {}", key_, wanted) : fmt::format("\"{}\" is missing", key_));
}

GltfValue GltfValue::operator[](std::string_view key) const {
  if (!json_ || !json_->is_object()) return {*file_, nullptr, key};
  const auto& members = json_->get_ref<const nlohmann::json::object_t&>();
  const auto member = members.find(std::string(key));
  return {*file_, member == members.end() || member->second.is_null() ? nullptr : &member->second, key};
}

std::size_t GltfValue::size() const {
  if (json_ && !json_->is_array()) refuse("a list");
  return json_ ? json_->size() : 0;
}

GltfValue GltfValue::item(std::size_t index) const {
  if (index >= size()) damaged(fmt::format("it refers to item {} of \"{}\", which is missing", index, key_));
  return {*file_, &(*json_)[index], key_};
}

std::int64_t GltfValue::whole() const {
  constexpr std::uint32_t most = std::numeric_limits<std::uint32_t>::max();
  const double number = json_ && json_->is_number() ? json_->get<double>() : -1;
  if (number < 0 || number > most || number != std::floor(number))
    refuse(fmt::format("a whole number from 0 to {}", most));
  return static_cast<std::int64_t>(number);
}

float GltfValue::number_or(float otherwise) const {
  if (!json_) return otherwise;
  if (!json_->is_number() || std::abs(json_->get<double>()) > std::numeric_limits<float>::max())
    refuse("a number that a float holds");
  return static_cast<float>(json_->get<double>());
}

std::string_view GltfValue::text() const {
  if (!json_) return {};
  if (!json_->is_string()) refuse("a text");
  return json_->get_ref<const std::string&>();
}

bool GltfValue::is_true() const {
  if (json_ && !json_->is_boolean()) refuse("true or false");
  return json_ && json_->get<bool>();
}

}  // namespace warpweave::formats
