#include "host/formats/name_table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {

void write_name_table(const Rows& rows, std::span<const std::string> names, const ByteSink& sink) {
  std::string line;
  for (int y = 0; y < rows.height; ++y) {
    line.clear();
    for (const Value tile : rows.row(y)) line.append(names[tile]).append(", ");
    sink(line += '\n');
  }
}

ValueGrid read_name_table(const std::filesystem::path& file, std::span<const std::string> names) {
  std::unordered_map<std::string_view, Value> tiles;
  for (std::size_t tile = 0; tile < names.size(); ++tile) tiles.emplace(names[tile], tile);
  std::vector<std::string> ignored_warnings;
  const std::string text = read_text(file, ignored_warnings);

  ValueGrid grid;
  int number = 0;
  for (std::string_view rest : split(text, '\n')) {
    ++number;
    int width = 0;
    for (; !(rest = trim(rest)).empty(); ++width) {
      // A name may hold commas, so it ends at the first comma that gives a known one.
      std::size_t end = rest.find(',');
      const std::string_view shortest = trim(rest.substr(0, end));
      while (!tiles.contains(trim(rest.substr(0, end)))) {
        if (end == std::string_view::npos) {
          reject(file, number,
                 fmt::format("there is no tile \"{:.80}\"{}", shortest, suggestion(shortest, names)));
        }
        end = rest.find(',', end + 1);
      }
      grid.items.push_back(tiles.at(trim(rest.substr(0, end))));
      rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
    }
    if (width == 0) continue;
    if (grid.height++ == 0) grid.width = width;
    if (width != grid.width) {
      reject(file, number,
             fmt::format("this row has {}, but the first has {}", counted(width, "tile"), grid.width));
    }
  }
  if (grid.items.empty()) reject(file, "the file holds no map");
  return grid;
}

}  // namespace warpweave::formats
