#include "host/formats/xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <set>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace {

constexpr int max_depth = 32;
constexpr std::int64_t max_tags = 1 << 24;

bool is_among(std::string_view name, const std::vector<std::string>& known) {
  const std::string lower = lower_case(name);
  return std::any_of(known.begin(), known.end(), [&](const auto& one) { return lower_case(one) == lower; });
}

XmlElement convert(const pugi::xml_node& node, const std::string& file, const LineNumbers& lines, int depth) {
  XmlElement element;
  element.name = node.name();
  element.place = fmt::format("{}:{}", file, lines.at(node.offset_debug()));
  if (depth > max_depth) element.reject(fmt::format("elements are nested more than {} deep", max_depth));
  std::set<std::string> seen;
  for (const pugi::xml_attribute& attribute : node.attributes()) {
    if (!seen.insert(lower_case(attribute.name())).second) {
      element.reject(fmt::format("the attribute \"{}\" is given twice", attribute.name()));
    }
    element.attributes.emplace_back(attribute.name(), attribute.value());
  }
  for (const pugi::xml_node& child : node.children()) {
    if (child.type() == pugi::node_element)
      element.children.push_back(convert(child, file, lines, depth + 1));
    if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata)
      element.content += child.value();
  }
  return element;
}

}  // namespace

bool XmlElement::is(std::string_view tag) const { return lower_case(name) == lower_case(tag); }

void XmlElement::reject(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", place, cause));
}

std::optional<std::string> XmlElement::text(std::string_view attribute) const {
  const std::string wanted = lower_case(attribute);
  for (const auto& [key, value] : attributes) {
    if (lower_case(key) == wanted && !trim(value).empty()) return std::string(trim(value));
  }
  return std::nullopt;
}

std::string XmlElement::required_text(std::string_view attribute) const {
  std::optional<std::string> value = text(attribute);
  if (!value) reject(fmt::format("<{}> needs the attribute \"{}\"", name, attribute));
  return std::move(*value);
}

std::optional<std::int64_t> XmlElement::integer(std::string_view attribute, std::int64_t least,
                                                std::int64_t most) const {
  const std::optional<std::string> value = text(attribute);
  if (!value) return std::nullopt;
  const std::optional<std::int64_t> number = parse_integer(*value);
  if (!number || *number < least || *number > most) {
    reject(fmt::format("{}=\"{}\" is not a whole number from {} to {}", attribute, *value, least, most));
  }
  return number;
}

std::int64_t XmlElement::required_integer(std::string_view attribute, std::int64_t least,
                                          std::int64_t most) const {
  required_text(attribute);
  return integer(attribute, least, most).value();
}

std::optional<double> XmlElement::number(std::string_view attribute, double least, double most) const {
  const std::optional<std::string> value = text(attribute);
  if (!value) return std::nullopt;
  const std::optional<double> parsed = parse_number(*value);
  if (!parsed || *parsed < least || *parsed > most)
    reject(fmt::format("{}=\"{}\" is not a number from {} to {}", attribute, *value, least, most));
  return parsed;
}

std::optional<int> XmlElement::choice(std::string_view attribute,
                                      const std::vector<std::string>& keywords) const {
  const std::optional<std::string> value = text(attribute);
  if (!value) return std::nullopt;
  for (int index = 0; index < std::ssize(keywords); ++index) {
    if (keyword(keywords[index]) == keyword(*value)) return index;
  }
  reject(fmt::format("{}=\"{}\" is not {}{}", attribute, *value, listed(keywords, "or"),
                     suggestion(*value, keywords)));
}

const XmlElement* XmlElement::child(std::string_view tag) const {
  const auto found =
      std::find_if(children.begin(), children.end(), [&](const XmlElement& one) { return one.is(tag); });
  return found == children.end() ? nullptr : &*found;
}

std::optional<bool> XmlElement::boolean(std::string_view attribute) const {
  const std::optional<std::string> value = text(attribute);
  if (!value) return std::nullopt;
  const std::optional<bool> truth = parse_boolean(*value);
  if (!truth) reject(fmt::format("{}=\"{}\" is neither True nor False", attribute, *value));
  return truth;
}

void XmlElement::warn_of_unknown_attributes(const std::vector<std::string>& known,
                                            std::vector<std::string>& warnings) const {
  for (const auto& [key, value] : attributes) {
    const bool belongs_to_xml = key == "xmlns" || key.find(':') != std::string::npos;
    if (belongs_to_xml || is_among(key, known)) continue;
    warnings.push_back(fmt::format("{}: <{}> has no attribute \"{}\", so it is ignored{}", place, name, key,
                                   suggestion(key, known)));
  }
}

std::vector<const XmlElement*> XmlElement::children_named(const std::vector<std::string>& known,
                                                          std::vector<std::string>& warnings) const {
  std::vector<const XmlElement*> found;
  for (const XmlElement& child : children) {
    if (is_among(child.name, known)) {
      found.push_back(&child);
    } else {
      warnings.push_back(fmt::format("{}: <{}> does not belong in <{}>, so it is ignored{}", child.place,
                                     child.name, name, suggestion(child.name, known)));
    }
  }
  return found;
}

XmlElement read_xml(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const std::string text = read_text(file, warnings);
  if (!trim(text).starts_with('<')) reject(file, "this is not XML");
  if (std::count(text.begin(), text.end(), '<') > max_tags)
    reject(file, fmt::format("the XML has more than {} tags", max_tags));
  const LineNumbers lines(text);
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    reject(file, lines.at(result.offset), "the XML is broken: " + lower_case(result.description()));
  }
  XmlElement top = convert(document, file.string(), lines, 0);
  if (top.children.size() > 1) top.children[1].reject("this element stands after the end of the document");
  return std::move(top.children.front());
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\t':
      case '\n':
      case '\r':
        escaped += fmt::format("&#{};", static_cast<int>(letter));
        break;
      default:
        escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return escaped;
}

}  // namespace warpweave::formats
