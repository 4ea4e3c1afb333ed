#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Words and numbers as people type them. Nothing here depends on the locale.
namespace warpweave::formats {

/// Without white space, no-break spaces included, at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Takes "3", "+3" and "3.0".
std::optional<std::int64_t> parse_integer(std::string_view text);
/// Takes a decimal point or comma, but not "1,000", which could be either one or a thousand.
std::optional<double> parse_number(std::string_view text);
/// Takes true, yes, on and 1 or their opposites, in any letter case.
std::optional<bool> parse_boolean(std::string_view text);

/// In lower case, and without spaces, hyphens and underscores, so that all spellings of a keyword are equal.
std::string keyword(std::string_view text);
/// Takes "#rgb", "#rrggbb" and "#rrggbbaa", and gives red in the lowest byte.
std::optional<std::uint32_t> parse_color(std::string_view text);
/// "#rrggbb", or "#rrggbbaa" for a colour that is not opaque.
std::string color_text(std::uint32_t color);

/// "a, b or c".
std::string listed(std::span<const std::string> words, std::string_view last_joint);

/// `; did you mean "x"?` if one of `known` is a near miss for `word`, else nothing.
std::string suggestion(std::string_view word, std::span<const std::string> known);

/// "1 map", "2 maps".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace warpweave::formats
