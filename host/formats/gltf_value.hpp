#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string_view>

namespace warpweave::formats {

/// Refers to a value in a glTF's JSON, which may be absent. Unlike a JsonNode, it takes keys and texts just
/// as they are written. A reader throws InputError for a value of another type.
class GltfValue {
 public:
  GltfValue(const std::filesystem::path& file, const nlohmann::json* json, std::string_view key = {})
      : file_(&file), json_(json), key_(key) {}

  /// Throws an InputError that calls the file damaged.
  [[noreturn]] void damaged(std::string_view cause) const;

  explicit operator bool() const { return json_ != nullptr; }
  /// Absent unless this is an object with that member. Refers to `key`.
  GltfValue operator[](std::string_view key) const;
  /// Of a list. An absent one is empty.
  std::size_t size() const;
  GltfValue item(std::size_t index) const;

  /// An index, a count or a length, which may be spelled as 3.0 or 3e0 too.
  std::int64_t whole() const;
  std::int64_t whole_or(std::int64_t otherwise) const { return json_ ? whole() : otherwise; }
  float number_or(float otherwise) const;
  template <std::size_t Count>
  std::array<float, Count> numbers_or(std::array<float, Count> numbers) const {
    if (json_ && size() != Count) refuse("a list of the right length");
    for (std::size_t i = 0; json_ && i < Count; ++i) numbers[i] = item(i).number_or(0);
    return numbers;
  }
  /// Empty if it is absent.
  std::string_view text() const;
  /// False if it is absent.
  bool is_true() const;

 private:
  [[noreturn]] void refuse(std::string_view wanted) const;

  const std::filesystem::path* file_;
  const nlohmann::json* json_;
  std::string_view key_;
};

}  // namespace warpweave::formats
