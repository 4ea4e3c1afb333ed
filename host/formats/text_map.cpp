#include "host/formats/text_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {
namespace {

/// Takes the first code point off valid UTF-8.
char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = std::clamp<std::size_t>(std::countl_one(lead), 1, text.size());
  char32_t code = length == 1 ? lead : lead & 0x7f >> length;
  for (std::size_t i = 1; i < length; ++i) code = code << 6 | (text[i] & 0x3f);
  text.remove_prefix(length);
  return code;
}

/// Takes the first character off a line. Accents, variation selectors, skin tones and joined emoji stay with
/// it.
std::string_view take_character(std::string_view& line) {
  constexpr char32_t joiner = 0x200d;
  const char* const start = line.data();
  for (char32_t previous = take_code_point(line); !line.empty();) {
    std::string_view rest = line;
    const char32_t code = take_code_point(rest);
    const bool attaches = (code >= 0x300 && code <= 0x36f) || (code >= 0xfe00 && code <= 0xfe0f) ||
                          (code >= 0x1f3fb && code <= 0x1f3ff) || code == 0x20e3 || code == joiner ||
                          previous == joiner;
    if (!attaches) break;
    line = rest;
    previous = code;
  }
  return {start, line.data()};
}

/// It stops one past the most that a row may have.
std::size_t count_characters(std::string_view line) {
  std::size_t count = 0;
  for (; !line.empty() && count <= Problem::max_side; ++count) take_character(line);
  return count;
}

std::string_view without_trailing_space(std::string_view line) {
  const std::string_view core = trim(line);
  return core.empty() ? core : std::string_view(line.data(), core.data() + core.size());
}

/// Whether spaces stand between other characters, or indent the lines unevenly.
bool has_space_cells(std::span<const std::string_view> lines) {
  std::size_t width = 0;
  bool uneven = false;
  bool indented = false;
  for (const std::string_view line : lines) {
    const std::string_view core = trim(line);
    if (core.empty()) continue;
    if (core.find(' ') != std::string_view::npos) return true;
    const std::size_t cells = count_characters(core);
    uneven = uneven || (width > 0 && cells != width);
    indented = indented || line.starts_with(' ');
    width = cells;
  }
  return uneven && indented;
}

}  // namespace

void write_text_map(const Rows& rows, std::span<const std::string> characters, const ByteSink& sink) {
  const std::string gap = " ";
  std::string line;
  for (std::int64_t y = 0; y < rows.count(); ++y) {
    line.assign(rows.starts_upper_layer(y) ? 1 : 0, '\n');
    for (const Value value : rows.row(y)) line += value == no_value ? gap : characters[value];
    sink(line += '\n');
  }
}

Table read_text_map(const std::filesystem::path& file, Layers layers, Margins margins,
                    std::vector<std::string>& warnings) {
  const std::string text = read_text(file, warnings);
  std::vector<std::string_view> lines = split(text, '\n');
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  const bool has_spaces = margins == Margins::keep || has_space_cells(lines);
  std::size_t width = 0;
  std::size_t shortest = text.size();
  for (const std::string_view line : lines) {
    width = std::max(width, count_characters(without_trailing_space(line)));
    if (!line.empty()) shortest = std::min(shortest, count_characters(line));
  }
  // Once an editor has stripped the lines, an empty one is a row of spaces.
  const bool is_stripped = has_spaces && shortest < width && layers != Layers::yes;
  width = std::max(width, shortest);
  if (has_spaces && width * lines.size() > text.size() + max_pixels) {
    reject(file, fmt::format("filling the lines up to {} x {} cells would add more than {} spaces", width,
                             lines.size(), max_pixels));
  }

  TableBuilder table(file, "character");
  int number = 0;
  for (const std::string_view line : lines) {
    ++number;
    std::string_view rest = has_spaces ? line : trim(line);
    const bool is_filled = has_spaces && (!line.empty() || is_stripped);
    for (std::size_t x = 0; is_filled ? x < width : !rest.empty(); ++x) {
      const std::string_view cell = rest.empty() ? " " : take_character(rest);
      if (cell == "\t") reject(file, number, "a tab has no clear width; write spaces, or name a table .tsv");
      table.add(cell, number);
    }
    table.end_row(number);
  }
  return table.finish(layers, Margins::keep);
}

}  // namespace warpweave::formats
