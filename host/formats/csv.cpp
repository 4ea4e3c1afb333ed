#include "host/formats/csv.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {
namespace {

/// The comma comes after the semicolon and the tab, since beside them it is a decimal mark.
constexpr std::string_view separators = ";\t,|";

bool starts_like_formula(std::string_view label) { return label.find_first_of("=+-@") == 0; }

std::string field_of(std::string label) {
  if (starts_like_formula(label) && !parse_number(label)) label.insert(label.begin(), '\'');
  if (label.find_first_of(";\t,|\" ") == std::string::npos) return label;
  std::string quoted = "\"";
  for (const char letter : label) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

/// Calls `take` with each field, unquoted and trimmed, up to `most` of them. False if a quote is left open.
template <class Take>
bool for_each_field(std::string_view line, char separator, Take take, int most = Problem::max_side + 1) {
  std::string unquoted;
  for (bool more = !trim(line).empty(); more && most > 0; --most) {
    if (separator == ' ') line = trim(line);
    line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
    unquoted.clear();
    for (bool doubled = false; line.starts_with('"'); doubled = true) {
      const std::size_t close = line.find('"', 1);
      if (close == std::string_view::npos) return false;
      unquoted.append(line.substr(doubled ? 0 : 1, doubled ? close : close - 1));
      line.remove_prefix(close + 1);
    }
    const std::size_t end = line.find(separator);
    const std::string_view field =
        trim(unquoted.empty() ? line.substr(0, end) : std::string_view(unquoted.append(line.substr(0, end))));
    take(field.starts_with('\'') && starts_like_formula(field.substr(1)) ? field.substr(1) : field);
    more = end != std::string_view::npos;
    if (more) line.remove_prefix(end + 1);
  }
  return true;
}

/// 0, 1, or 2 for several.
int count_first_fields(std::string_view line, char separator) {
  int fields = 0;
  for_each_field(
      line, separator, [&](std::string_view /*field*/) { ++fields; }, 2);
  return fields;
}

/// Excel's note of the separator, or a comment of words, as numpy.savetxt writes one.
bool is_preamble(std::string_view line) {
  line = trim(line);
  const auto is_letter = [&](std::size_t i) {
    return std::isalpha(static_cast<unsigned char>(line[i])) != 0;
  };
  return line.empty() || lower_case(line.substr(0, 5)).find("sep=") <= 1 ||
         (line.starts_with("# ") && line.size() > 3 && is_letter(2) && is_letter(3));
}

/// The first that parts all of the first lines; else the first that parts any.
char separator_of(std::span<const std::string_view> lines) {
  lines = lines.first(std::min<std::size_t>(lines.size(), 64));
  char fallback = ' ';
  for (const char separator : separators) {
    const auto is_whole = [&](std::string_view line) { return count_first_fields(line, separator) == 1; };
    const auto is_parted = [&](std::string_view line) {
      return count_first_fields(trim(line), separator) > 1;
    };
    if (std::none_of(lines.begin(), lines.end(), is_parted)) continue;
    if (std::none_of(lines.begin(), lines.end(), is_whole)) return separator;
    if (fallback == ' ') fallback = separator;
  }
  return fallback;
}

void unify_numbers(Table& table) {
  const auto is_number = [](const std::string& label) { return label.empty() || whole_number(label); };
  if (!std::all_of(table.labels.begin(), table.labels.end(), is_number)) return;
  Table unified;
  std::map<std::string, Value> numbers;
  std::vector<Value> renumbered;
  for (std::size_t old = 0; old < table.labels.size(); ++old) {
    const std::optional<std::int64_t> number = whole_number(table.labels[old]);
    const auto [entry, is_new] = numbers.try_emplace(number ? std::to_string(*number) : "", numbers.size());
    renumbered.push_back(entry->second);
    if (!is_new) continue;
    unified.labels.push_back(entry->first);
    unified.lines.push_back(table.lines[old]);
  }
  unified.cells = std::move(table.cells);
  for (Value& cell : unified.cells.items) cell = renumbered[cell];
  table = std::move(unified);
}

}  // namespace

std::optional<std::int64_t> whole_number(std::string_view label) {
  const std::optional<double> number = parse_number(label);
  if (!number || *number != std::floor(*number) || std::abs(*number) > 1e15) return std::nullopt;
  return static_cast<std::int64_t>(*number);
}

void write_csv(const Rows& rows, std::span<const std::string> labels, const ByteSink& sink) {
  std::vector<std::string> fields(labels.size());
  std::transform(labels.begin(), labels.end(), fields.begin(), field_of);
  std::size_t longest_field = sizeof("65535");
  for (const std::string& field : fields) longest_field = std::max(longest_field, field.size() + 1);
  std::string line(rows.width * longest_field, '\0');
  for (std::int64_t y = 0; y < rows.count(); ++y) {
    if (rows.starts_upper_layer(y)) sink("\n");
    char* end = line.data();
    for (const Value value : rows.row(y)) {
      if (value != no_value) {
        end = fields.empty() ? std::to_chars(end, end + longest_field, value).ptr
                             : std::copy(fields[value].begin(), fields[value].end(), end);
      }
      *end++ = ',';
    }
    end[-1] = '\n';
    // A row of one empty field must not look like the line between two layers.
    sink(end == line.data() + 1 ? "\"\"\n" : std::string_view(line.data(), end));
  }
}

Table read_csv(const std::filesystem::path& file, Layers layers, Margins margins,
               std::vector<std::string>& warnings) {
  const std::string text = read_text(file, warnings);
  const std::vector<std::string_view> lines = split(text, '\n');
  const auto first = std::find_if_not(lines.begin(), lines.end(), is_preamble);
  const char separator = separator_of({first, lines.end()});
  const bool has_words = text.find_first_not_of("0123456789+-.,;| \t\n\"") != std::string::npos;
  TableBuilder builder(file, has_words ? "cell" : "number");
  for (auto line = first; line != lines.end(); ++line) {
    const int number = static_cast<int>(line - lines.begin()) + 1;
    if (!for_each_field(*line, separator, [&](std::string_view field) { builder.add(field, number); })) {
      reject(file, number, "a quote is not closed on this line");
    }
    builder.end_row(number);
  }
  Table table = builder.finish(layers, margins);
  unify_numbers(table);
  return table;
}

bool looks_like_csv(std::string_view text) {
  std::vector<std::string_view> lines = split(text, '\n');
  std::erase_if(lines, is_preamble);
  const char separator = separator_of(lines);
  int columns = 0;
  for (const std::string_view line : lines) {
    int fields = 0;
    bool regular = true;
    for_each_field(line, separator, [&](std::string_view field) {
      ++fields;
      const bool is_word = !field.empty() && std::isalpha(static_cast<unsigned char>(field[0])) != 0;
      regular = regular && (separator == '\t' || whole_number(field) ||
                            (is_word && separator != ' ' && separator != '|'));
    });
    if (!regular || fields < 2 || (columns > 0 && fields != columns)) return false;
    columns = fields;
  }
  return columns > 0;
}

}  // namespace warpweave::formats
