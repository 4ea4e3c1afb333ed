#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace warpweave::formats {

/// A value of a JSON document that knows where it stands. Keys match as keywords, in any letter case.
/// A reader throws an InputError, with the file, the line and the key, for a value that it cannot take.
struct JsonNode {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  /// The key of a member. An item has that of its array.
  std::string key;
  /// A string without spaces at its ends, or another plain value as it is written.
  std::string scalar;
  /// Items or members, in their order.
  std::vector<JsonNode> children;
  std::shared_ptr<const std::string> file;
  int line = 0;

  /// "FILE:LINE".
  std::string place() const;
  [[noreturn]] void reject(std::string_view cause) const;

  /// Null if the member is absent or null.
  const JsonNode* find(std::string_view name) const;
  const JsonNode& required(std::string_view name) const;
  std::span<const JsonNode> members() const;
  /// Anything but an array counts as a list of one.
  std::span<const JsonNode> items() const;
  /// The items of a member, or none.
  std::span<const JsonNode> items_of(std::string_view name) const;

  /// Takes a number too.
  const std::string& text() const;
  /// These three take a value in quotes too.
  double number() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  bool boolean() const;
  /// The index of the keyword among `words`.
  std::size_t choice(const std::vector<std::string>& words) const;

  /// Whether this member is for people or other programs: its key is "comment", or starts with "$" or "_".
  bool is_note() const;
  void warn_of_unknown_keys(const std::vector<std::string>& known, std::vector<std::string>& warnings) const;
  /// Refuses a document that names another "format", or a "version" above `latest`. Both may be left out.
  void require_format(std::string_view format, int latest) const;
};

/// Allows comments and trailing commas. Throws an InputError that names the line of a fault.
JsonNode read_json(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace warpweave::formats
