#include "host/formats/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace warpweave::formats {
namespace {

template <class Number>
std::optional<Number> parse_exactly(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i <= b.size(); ++i) {
      const std::size_t best = std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter != b[i - 1])});
      diagonal = std::exchange(row[i], best);
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  static constexpr std::string_view spaces[] = {" ", "\t", "\n", "\r", "\xc2\xa0"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  text = trim(text);
  // Three zeros after the mark could be thousands.
  for (const std::string_view fraction : {".0", ",0", ".00", ",00"}) {
    if (text.ends_with(fraction)) {
      return parse_exactly<std::int64_t>(text.substr(0, text.size() - fraction.size()));
    }
  }
  return parse_exactly<std::int64_t>(text);
}

std::optional<double> parse_number(std::string_view text) {
  std::string plain(trim(text));
  if (const std::size_t comma = plain.find(','); comma != std::string::npos) {
    const bool could_be_thousands = comma >= 1 && comma <= 3 && plain[0] != '0' && plain.size() == comma + 4;
    if (could_be_thousands) return std::nullopt;
    plain[comma] = '.';
  }
  const std::optional<double> number = parse_exactly<double>(plain);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<bool> parse_boolean(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  return std::nullopt;
}

std::string keyword(std::string_view text) {
  std::string word = lower_case(trim(text));
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  return word;
}

std::optional<std::uint32_t> parse_color(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('#')) return std::nullopt;
  std::string digits;
  for (const char digit : text.substr(1)) digits.append(text.size() == 4 ? 2 : 1, digit);
  if (digits.size() == 6) digits += "ff";
  std::uint32_t rgba = 0;
  const char* const end = digits.data() + digits.size();
  if (digits.size() != 8 || std::from_chars(digits.data(), end, rgba, 16).ptr != end) return std::nullopt;
  return __builtin_bswap32(rgba);
}

std::string color_text(std::uint32_t color) {
  return fmt::format("#{:08x}", __builtin_bswap32(color)).substr(0, color >> 24 == 0xff ? 7 : 9);
}

std::string listed(std::span<const std::string> words, std::string_view last_joint) {
  std::string list;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) list += i + 1 < words.size() ? ", " : fmt::format(" {} ", last_joint);
    list += words[i];
  }
  return list;
}

std::string suggestion(std::string_view word, std::span<const std::string> known) {
  constexpr std::size_t longest_word = 256;
  if (word.size() > longest_word) return {};
  const std::string lower = lower_case(word);
  const std::string* nearest = nullptr;
  std::size_t to_beat = word.size() <= 3 ? 2 : 3;
  for (const std::string& candidate : known) {
    if (candidate.size() >= word.size() + to_beat) continue;
    const std::size_t distance = edit_distance(lower, lower_case(candidate));
    if (distance < to_beat) {
      to_beat = distance;
      nearest = &candidate;
    }
  }
  return nearest ? fmt::format("; did you mean \"{}\"?", *nearest) : std::string();
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace warpweave::formats
