#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace warpweave::formats {

/// An element that knows where it stands. Names match in any letter case, and readers trim values.
/// A reader gives nothing for an absent attribute, and throws InputError for one that it cannot take.
struct XmlElement {
  std::string name;
  /// "FILE:LINE".
  std::string place;
  /// With their values as they stand.
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<XmlElement> children;
  /// The text directly inside, as it stands.
  std::string content = {};

  bool is(std::string_view tag) const;
  [[noreturn]] void reject(std::string_view cause) const;

  std::optional<std::string> text(std::string_view attribute) const;
  std::string required_text(std::string_view attribute) const;
  std::optional<std::int64_t> integer(std::string_view attribute, std::int64_t least,
                                      std::int64_t most) const;
  std::int64_t required_integer(std::string_view attribute, std::int64_t least, std::int64_t most) const;
  std::optional<double> number(std::string_view attribute, double least, double most) const;
  std::optional<bool> boolean(std::string_view attribute) const;
  /// Which of the keywords the attribute is.
  std::optional<int> choice(std::string_view attribute, const std::vector<std::string>& keywords) const;
  /// The first child of this name, or null.
  const XmlElement* child(std::string_view tag) const;

  void warn_of_unknown_attributes(const std::vector<std::string>& known,
                                  std::vector<std::string>& warnings) const;
  /// The children with one of these names. Each other child gets a warning.
  std::vector<const XmlElement*> children_named(const std::vector<std::string>& known,
                                                std::vector<std::string>& warnings) const;
};

/// The root element. Throws an InputError that names the line of a fault.
XmlElement read_xml(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// Text as it may stand in an attribute or an element. Control characters that XML forbids become spaces.
std::string xml_escaped(std::string_view text);

}  // namespace warpweave::formats
