#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/formats/csv.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/merrell.hpp"
#include "host/formats/text_map.hpp"
#include "host/formats/words.hpp"
#include "host/model/examples/example.hpp"
#include "host/model/hexagon.hpp"
#include "host/model/palette.hpp"

namespace warpweave::model {
using formats::Color;
using formats::Table;
using formats::Value;
namespace {

bool means_empty_space(std::string_view label) {
  const std::string word = formats::lower_case(formats::trim(label));
  return word.empty() || word == "0" || word == "-1" || word == "." || word == "air" || word == "empty";
}

/// Gives each label a colour, as a square, a hexagon or a cube.
Example labelled_example(formats::ValueGrid cells, const std::vector<std::string>& labels, Lattice lattice) {
  constexpr int swatch_side = 8;
  Example example;
  example.cells = std::move(cells);
  example.lattice = lattice;
  example.usual = {.overlapping = false, .n = lattice == Lattice::cubic ? 2 : 3};
  const bool is_hex = Compass(lattice).is_hex();
  const Hexagon hexagon = Hexagon::usual(lattice);
  std::vector<Color> colors;
  std::vector<Color> pixels;
  formats::Image picture;
  for (const std::string& label : labels) {
    const bool is_space = lattice == Lattice::cubic && means_empty_space(label);
    if (is_space && !example.sky) example.sky = colors.size();
    colors.push_back(is_space ? 0 : formats::parse_color(label).value_or(color_for_number(colors.size())));
    picture =
        is_hex ? hexagon.filled(colors.back()) : formats::Image(swatch_side, swatch_side, colors.back());
    pixels.insert(pixels.end(), picture.items.begin(), picture.items.end());
    example.values.looks.push_back({label});
  }
  example.values.art = Art(picture.width, picture.height, std::move(pixels));
  if (is_hex) {
    example.values.placement = hex_placement(hexagon, example.values.art.size());
    example.values.cell_size[2] = static_cast<float>(picture.height) / picture.width;
  } else {
    example.values.solids.emplace(Size(), std::move(colors));
  }
  return example;
}

std::vector<std::string> numbers_up_to(int highest) {
  std::vector<std::string> labels;
  for (int number = 0; number <= highest; ++number) labels.push_back(std::to_string(number));
  return labels;
}

/// Small numbers are their own values, so that arrays hold the example's numbers.
void keep_numbers(Table& table) {
  constexpr int highest_kept = 4095;
  std::vector<Value> numbers;
  for (const std::string& label : table.labels) {
    const std::int64_t number = formats::whole_number(label).value_or(-1);
    if (number < 0 || number > highest_kept) return;
    numbers.push_back(number);
  }
  for (Value& cell : table.cells.items) cell = numbers[cell];
  table.labels = numbers_up_to(*std::max_element(numbers.begin(), numbers.end()));
}

/// A title is a first cell that is seen nowhere else, with nothing beside it, over a table without blanks.
bool has_title(const Table& table) {
  const std::vector<Value>& cells = table.cells.items;
  const auto is_blank = [&](Value cell) { return table.labels[cell].empty(); };
  const auto second_row = cells.begin() + table.cells.width;
  const auto body = std::find_if_not(cells.begin() + 1, cells.end(), is_blank);
  return table.cells.width > 1 && body >= second_row && body != cells.end() &&
         std::none_of(body, cells.end(), is_blank) && std::count(cells.begin(), cells.end(), cells[0]) == 1;
}

void refuse_header(const Table& table, const Input& input) {
  const auto is_number = [&](Value cell) { return formats::whole_number(table.labels[cell]).has_value(); };
  const std::vector<Value>& cells = table.cells.items;
  const auto second_row = cells.begin() + table.cells.width;
  const bool has_header = second_row != cells.end() && std::none_of(cells.begin(), second_row, is_number) &&
                          std::all_of(second_row, cells.end(), is_number);
  if (!has_header && !has_title(table)) return;
  formats::reject(
      input.file, table.lines[cells[0]],
      fmt::format("\"{:.40}\" looks like a header or a title, which a map has none of; remove its row",
                  table.labels[cells[0]]));
}

/// Of labels that are probably slips: words among numbers, and words that differ only in letter case.
void warn_of_odd_labels(const Table& table, Input& input) {
  std::vector<bool> is_number;
  for (const std::string& label : table.labels) is_number.push_back(formats::whole_number(label).has_value());
  const std::vector<Value>& cells = table.cells.items;
  const bool is_numeric =
      10 * std::count_if(cells.begin(), cells.end(), [&](Value cell) { return is_number[cell]; }) >
      9 * std::ssize(cells);
  std::map<std::string, std::string> spellings;
  for (std::size_t i = 0; i < table.labels.size(); ++i) {
    const std::string& label = table.labels[i];
    const std::string& first = spellings.try_emplace(formats::lower_case(label), label).first->second;
    const auto warn = [&](std::string_view what) {
      input.warnings.push_back(fmt::format("{}:{}: \"{:.40}\" {}, so it is a kind of cell of its own",
                                           input.file.string(), table.lines[i], label, what));
    };
    if (is_numeric && !is_number[i] && !label.empty()) warn("is no whole number");
    if (label.size() > 1 && label != first)
      warn(fmt::format("differs from \"{:.40}\" in letter case", first));
  }
}

Example table_example(Table table, Notation notation, Input& input) {
  const formats::ValueGrid& cells = table.cells;
  if (cells.depth > 1) {
    input.warnings.push_back(
        fmt::format("{}: empty lines part the map into {} layers of {} x {}, so it is read as 3D",
                    input.file.string(), cells.depth, cells.width, cells.height));
  }
  const Lattice lattice = cells.depth > 1 ? Lattice::cubic : input.options.hex.value_or(Lattice::square);
  Example example = labelled_example(std::move(table.cells), table.labels, lattice);
  example.values.notation = notation;
  return example;
}

}  // namespace

Example read_csv_example(Input& input) {
  Table table =
      formats::read_csv(input.file, formats::Layers::if_alike, formats::Margins::drop, input.warnings);
  refuse_header(table, input);
  warn_of_odd_labels(table, input);
  keep_numbers(table);
  return table_example(std::move(table), Notation::labels, input);
}

Example read_text_example(Input& input) {
  return table_example(
      formats::read_text_map(input.file, formats::Layers::if_alike, formats::Margins::drop, input.warnings),
      Notation::characters, input);
}

Example read_merrell_example(Input& input) {
  formats::MerrellModel model = formats::read_merrell_model(input.file, input.warnings);
  const Value highest = *std::max_element(model.labels.items.begin(), model.labels.items.end());
  Example example = labelled_example(std::move(model.labels), numbers_up_to(highest), Lattice::cubic);
  example.values.notation = Notation::merrell;
  example.values.objects = std::move(model.objects);
  example.usual.ground = example.cells.depth > 1;
  example.floor = example.cells.at(0, 0, 0);
  return example;
}

}  // namespace warpweave::model
