#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace warpweave::formats {

/// An element that knows where it stands. Names match in any letter case, and values are trimmed.
/// A reader gives nothing for an absent attribute, and throws InputError for one that it cannot take.
struct XmlElement {
  std::string name;
  /// "FILE:LINE".
  std::string place;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<XmlElement> children;

  bool is(std::string_view tag) const;
  [[noreturn]] void reject(std::string_view cause) const;

  std::optional<std::string> text(std::string_view attribute) const;
  std::string required_text(std::string_view attribute) const;
  std::optional<std::int64_t> integer(std::string_view attribute, std::int64_t least,
                                      std::int64_t most) const;
  std::optional<bool> boolean(std::string_view attribute) const;

  void warn_of_unknown_attributes(const std::vector<std::string>& known,
                                  std::vector<std::string>& warnings) const;
  /// The children with one of these names. Each other child gets a warning.
  std::vector<const XmlElement*> children_named(const std::vector<std::string>& known,
                                                std::vector<std::string>& warnings) const;
};

/// The root element. Throws an InputError that names the line of a fault.
XmlElement read_xml(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace warpweave::formats
