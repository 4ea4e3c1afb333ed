#include "host/formats/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace {

/// The comma comes after the others, since beside them it is a decimal mark.
char separator_of(std::string_view line) {
  for (const char separator : {';', '\t', '|', ','}) {
    if (trim(line).find(separator) != std::string_view::npos) return separator;
  }
  return ' ';
}

/// Unquoted, and without the empty ones at either end.
std::vector<std::string_view> fields_of(std::string_view line) {
  const char separator = separator_of(line);
  std::vector<std::string_view> fields;
  for (std::string_view field : split(line, separator)) {
    field = trim(field);
    if (field.size() >= 2 && field.front() == '"' && field.back() == '"') {
      field = trim(field.substr(1, field.size() - 2));
    }
    if (!field.empty() || (!fields.empty() && separator != ' ')) fields.push_back(field);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

}  // namespace

void write_csv(const Rows& rows, const ByteSink& sink) {
  constexpr std::size_t longest_field = sizeof("65535");
  std::string line(rows.width * longest_field, '\0');
  for (int y = 0; y < rows.height; ++y) {
    char* end = line.data();
    for (const Value value : rows.row(y)) {
      end = std::to_chars(end, end + longest_field, value).ptr;
      *end++ = ',';
    }
    end[-1] = '\n';
    sink({line.data(), end});
  }
}

ValueGrid read_csv(const std::filesystem::path& file) {
  std::vector<std::string> ignored_warnings;
  const std::string text = read_text(file, ignored_warnings);
  ValueGrid grid;
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    const std::vector<std::string_view> fields = fields_of(line);
    if (fields.empty() || fields[0].starts_with("sep=") || trim(line).starts_with("# ")) continue;
    for (const std::string_view field : fields) {
      const std::optional<double> value = parse_number(field);
      if (!value || *value != std::floor(*value)) {
        reject(
            file, number,
            fmt::format("\"{:.40}\" is not a whole number; a map holds numbers only, with no header", field));
      }
      grid.items.push_back(*value < 0 ? no_value : static_cast<Value>(std::min<double>(*value, no_value)));
    }
    if (grid.height++ == 0) grid.width = static_cast<int>(fields.size());
    if (std::ssize(fields) != grid.width) {
      reject(
          file, number,
          fmt::format("this row has {}, but the first has {}", counted(fields.size(), "number"), grid.width));
    }
  }
  if (grid.items.empty()) reject(file, "the file holds no map");
  return grid;
}

}  // namespace warpweave::formats
