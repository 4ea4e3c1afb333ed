// A sketch's file is JSON. Each of its three layers has a line of text for each row of cells, with a number
// for each cell, or COUNT*NUMBER for a run. The numbers count from 1 in the lists of brushes, tiles and
// weights; 0 is none.

#include <fmt/format.h>

#include <array>

#include "host/edit/choice.hpp"
#include "host/formats/json.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/compass.hpp"

namespace warpweave {
namespace {

using formats::JsonNode;

constexpr const char* sketch_format = "warpweave-sketch";
constexpr int sketch_version = 1;

struct Layer {
  const char* key;
  std::uint16_t Choice::*member;
  /// Added to the member, it gives the number in the file.
  std::uint16_t offset;
};
constexpr std::array<Layer, 3> layers = {
    {{"painted", &Choice::brush, 0}, {"decided", &Choice::tile, 1}, {"weighted", &Choice::weights, 0}}};

void write_layer(const Sketch::Data& sketch, const Layer& layer, formats::OutputFile& output) {
  const auto number_of = [&](std::size_t cell) {
    return static_cast<std::uint16_t>(sketch.cells[cell].*layer.member + layer.offset);
  };
  const Grid& grid = sketch.grid;
  output.write(fmt::format(",\n  \"{}\": [", layer.key));
  for_each_run(grid.width, grid.height, grid.depth, number_of, [&](const Region& run, int number) {
    output.write(run.x > 0 ? " " : run.y + run.z > 0 ? "\",\n    \"" : "\n    \"");
    output.write(run.width > 1 ? fmt::format("{}*{}", run.width, number) : std::to_string(number));
  });
  output.write("\"\n  ]");
}

template <class Item, class Text>
std::string json_list(const std::vector<Item>& items, Text text_of) {
  std::string list = "[";
  for (const Item& item : items) list += (list.size() > 1 ? ",\n    " : "\n    ") + text_of(item);
  return list + (items.empty() ? "]" : "\n  ]");
}

Grid read_grid(const JsonNode& root) {
  const JsonNode& size = root.required("size");
  std::array sides{1, 1, 1};
  if (size.items().size() > sides.size()) size.reject("a size has a width, a height and a depth at most");
  for (std::size_t axis = 0; axis < size.items().size(); ++axis)
    sides.at(axis) = static_cast<int>(size.items()[axis].integer(1, Problem::max_side));
  if (std::int64_t{sides[0]} * sides[1] * sides[2] > Problem::max_cells_with_goals)
    size.reject(fmt::format("a sketch can have {} cells at most", Problem::max_cells_with_goals));
  std::array<bool, 3> wraps{};
  for (const JsonNode& axis : root.items_of("wrap")) wraps.at(axis.choice({"x", "y", "z"})) = true;
  const JsonNode* const lattice = root.find("lattice");
  return {sides[0],
          sides[1],
          sides[2],
          wraps[0],
          wraps[1],
          wraps[2],
          static_cast<Lattice>(lattice != nullptr ? lattice->choice(model::lattice_names()) : 0)};
}

void read_row(const JsonNode& row, const Layer& layer, std::int64_t highest, std::span<Choice> cells) {
  std::size_t filled = 0;
  for (const std::string_view word : formats::split(row.text(), ' ')) {
    if (formats::trim(word).empty()) continue;
    const std::size_t star = word.find('*');
    const std::int64_t count =
        star == std::string_view::npos ? 1 : formats::parse_integer(word.substr(0, star)).value_or(0);
    const std::int64_t number = formats::parse_integer(word.substr(star + 1)).value_or(-1);
    if (count < 1 || number < 0 || number > highest)
      row.reject(fmt::format("\"{:.40}\" is not a number from 0 to {}, or COUNT*NUMBER", word, highest));
    if (static_cast<std::uint64_t>(count) > cells.size() - filled)
      row.reject(fmt::format("this row has more than {} cells", cells.size()));
    for (Choice& choice : cells.subspan(filled, count))
      choice.*layer.member = static_cast<std::uint16_t>(number - layer.offset);
    filled += count;
  }
  if (filled < cells.size())
    row.reject(fmt::format("this row has {} cells, and needs {}", filled, cells.size()));
}

void read_lists(const JsonNode& root, Sketch::Data& sketch) {
  for (const JsonNode& name : root.items_of("tiles")) sketch.tile_names.push_back(name.text());
  const std::int64_t tiles = std::ssize(sketch.tile_names);
  if (tiles > Rules::max_tiles)
    root.required("tiles").reject(fmt::format("there can be {} tiles at most", Rules::max_tiles));
  for (const std::string_view key : {"brushes", "weights"}) {
    if (root.items_of(key).size() > no_tile)
      root.required(key).reject(fmt::format("\"{}\" can have {} items at most", key, no_tile));
  }
  for (const JsonNode& node : root.items_of("brushes")) {
    Brush& brush = sketch.brushes.emplace_back(Brush{node.required("name").scalar, {}});
    for (const JsonNode& tile : node.items_of("tiles")) brush.tiles.push_back(tile.integer(1, tiles) - 1);
  }
  for (const JsonNode& node : root.items_of("weights")) {
    if (std::ssize(node.items()) != tiles)
      node.reject(fmt::format("each list needs {} weights, one for each tile", tiles));
    std::vector<double>& table = sketch.weights.emplace_back();
    for (const JsonNode& weight : node.items()) {
      table.push_back(weight.number());
      if (table.back() < 0) weight.reject("a weight must be 0 or more");
    }
  }
}

std::shared_ptr<const Sketch::Data> read_sketch(const std::filesystem::path& file,
                                                std::vector<std::string>& warnings) {
  auto sketch = std::make_shared<Sketch::Data>();
  const JsonNode root = formats::read_json(file, warnings);
  root.required("format");
  root.require_format(sketch_format, sketch_version);
  root.warn_of_unknown_keys({"format", "version", "size", "lattice", "wrap", "tiles", "brushes", "weights",
                             "painted", "decided", "weighted"},
                            warnings);
  sketch->file = file;
  sketch->grid = read_grid(root);
  read_lists(root, *sketch);

  const std::size_t width = sketch->grid.width;
  const std::size_t rows = static_cast<std::size_t>(sketch->grid.height) * sketch->grid.depth;
  const std::array counts{sketch->brushes.size(), sketch->tile_names.size(), sketch->weights.size()};
  for (const Layer& layer : layers) {
    const JsonNode* const lines = root.find(layer.key);
    if (lines != nullptr && lines->items().size() != rows)
      lines->reject(fmt::format("there are {} rows, and the size needs {}", lines->items().size(), rows));
  }
  sketch->cells.resize(width * rows);
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::span<const JsonNode> lines = root.items_of(layers.at(i).key);
    for (std::size_t row = 0; row < lines.size(); ++row) {
      read_row(lines[row], layers.at(i), static_cast<std::int64_t>(counts.at(i)),
               std::span(sketch->cells).subspan(row * width, width));
    }
  }
  return sketch;
}

}  // namespace

Sketch Sketch::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return Sketch(read_sketch(file, warnings));
}

void Sketch::save(const std::filesystem::path& file) const {
  const Grid& grid = data_->grid;
  std::vector<std::string> wraps;
  for (const auto& [wrap, axis] :
       {std::pair(grid.wrap_x, "\"x\""), {grid.wrap_y, "\"y\""}, {grid.wrap_z, "\"z\""}}) {
    if (wrap) wraps.emplace_back(axis);
  }
  const auto brush_text = [](const Brush& brush) {
    std::vector<int> numbers;
    for (const Tile tile : brush.tiles) numbers.push_back(tile + 1);
    return fmt::format(R"({{"name": {}, "tiles": [{}]}})", formats::json_text(brush.name),
                       fmt::join(numbers, ", "));
  };
  const auto table_text = [](const std::vector<double>& table) {
    return fmt::format("[{}]", fmt::join(table, ", "));
  };

  formats::OutputFile output(file);
  output.write(
      fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"size\": [{}, {}, {}],\n  \"lattice\": "
                  "\"{}\",\n  \"wrap\": [{}]",
                  sketch_format, sketch_version, grid.width, grid.height, grid.depth,
                  model::lattice_names().at(static_cast<int>(grid.lattice)), fmt::join(wraps, ", ")));
  output.write(",\n  \"tiles\": " + json_list(data_->tile_names, formats::json_text));
  output.write(",\n  \"brushes\": " + json_list(data_->brushes, brush_text));
  output.write(",\n  \"weights\": " + json_list(data_->weights, table_text));
  for (const Layer& layer : layers) write_layer(*data_, layer, output);
  output.write("\n}\n");
  output.commit();
}

}  // namespace warpweave
