#include "host/formats/name_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {

void write_name_table(const Rows& rows, std::span<const std::string> names, const ByteSink& sink) {
  std::string line;
  for (std::int64_t y = 0; y < rows.count(); ++y) {
    line.assign(rows.starts_upper_layer(y) ? 1 : 0, '\n');
    for (const Value value : rows.row(y)) {
      if (value != no_value) line += names[value];
      line += ", ";
    }
    sink(line += '\n');
  }
}

Table read_name_table(const std::filesystem::path& file, std::span<const std::string> names, Layers layers) {
  std::unordered_set<std::string_view> known(names.begin(), names.end());
  known.insert("");
  std::size_t longest = 0;
  for (const std::string& name : names) longest = std::max(longest, name.size());
  std::vector<std::string> ignored_warnings;
  const std::string text = read_text(file, ignored_warnings);

  TableBuilder table(file, "tile");
  int number = 0;
  for (std::string_view rest : split(text, '\n')) {
    ++number;
    while (!(rest = trim(rest)).empty()) {
      // A name may hold commas, so it ends at the first comma that gives a known one.
      std::size_t end = rest.find(',');
      const std::string_view shortest = trim(rest.substr(0, end));
      while (!known.contains(trim(rest.substr(0, end)))) {
        if (end == std::string_view::npos || end > longest) {
          reject(file, number,
                 fmt::format("there is no tile \"{:.80}\"{}", shortest, suggestion(shortest, names)));
        }
        end = rest.find(',', end + 1);
      }
      table.add(trim(rest.substr(0, end)), number);
      rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
    }
    table.end_row(number);
  }
  return table.finish(layers, Margins::keep);
}

}  // namespace warpweave::formats
