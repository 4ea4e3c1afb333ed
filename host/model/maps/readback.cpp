#include "host/model/maps/readback.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/csv.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/merrell.hpp"
#include "host/formats/name_table.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/text_map.hpp"
#include "host/formats/vox.hpp"
#include "host/formats/words.hpp"
#include "host/model/maps/map_format.hpp"
#include "host/model/maps/scene.hpp"
#include "host/model/maps/voxel_map.hpp"
#include "host/model/tiled/tmx_maps.hpp"

namespace warpweave::model {
namespace fs = std::filesystem;
using formats::no_value;
using formats::Table;
using formats::Value;
namespace {

ReadMap exact_map(const Values& values, formats::ValueGrid cells) {
  ReadMap map{std::move(cells), {}};
  for (int value = 0; value < values.count(); ++value) map.readings.emplace_back(1, value);
  return map;
}

ReadMap map_of_numbers(const Values& values, Table table, const fs::path& file) {
  std::vector<Value> numbers;
  for (std::size_t i = 0; i < table.labels.size(); ++i) {
    const std::string& label = table.labels[i];
    const std::optional<std::int64_t> number = label.empty() ? -1 : formats::whole_number(label);
    if (!number) {
      formats::reject(
          file, table.lines[i],
          fmt::format("\"{:.40}\" is not a whole number; a map holds numbers only, with no header", label));
    }
    numbers.push_back(*number < -1 || *number > no_value ? formats::unknown_value
                                                         : static_cast<Value>(*number));
  }
  for (Value& cell : table.cells.items) cell = numbers[cell];
  return exact_map(values, std::move(table.cells));
}

ReadMap map_of_names(const Values& values, Table table) {
  Lookalikes names;
  for (int value = 0; value < values.count(); ++value)
    names.add(formats::trim(values.looks[value].name), value);
  names.add("", no_value);
  std::vector<Value> numbers;
  numbers.reserve(table.labels.size());
  for (const std::string& label : table.labels) numbers.push_back(names.find(formats::trim(label)));
  for (Value& cell : table.cells.items) cell = numbers[cell];
  return {std::move(table.cells), names.readings()};
}

ReadMap read_text_file(const Model::Data& data, const fs::path& file, bool is_txt) {
  const Values& values = data.values;
  const auto is_blank = [](const Look& look) { return formats::trim(look.name).empty(); };
  const bool has_blanks = data.mask || std::any_of(values.looks.begin(), values.looks.end(), is_blank);
  const formats::Margins margins = has_blanks ? formats::Margins::keep : formats::Margins::drop;
  const formats::Layers layers = data.is_volume() ? formats::Layers::yes : formats::Layers::no;
  std::vector<std::string> ignored;
  if (!is_txt) {
    Table table = formats::read_csv(file, layers, margins, ignored);
    return values.has_labels() ? map_of_names(values, std::move(table))
                               : map_of_numbers(values, std::move(table), file);
  }
  if (values.notation == Notation::merrell) {
    ReadMap map = exact_map(values, formats::read_merrell_model(file, ignored).labels);
    map.readings[0].push_back(no_value);
    return map;
  }
  return map_of_names(values, values.notation == Notation::characters
                                  ? formats::read_text_map(file, layers, margins, ignored)
                                  : formats::read_name_table(file, values.names(), layers));
}

ReadMap read_one_map(const Model::Data& data, const fs::path& file) {
  // A table may begin with a name that looks like another format's signature, such as "P1".
  const std::string extension = formats::extension_of(file);
  if (extension == ".tmx") return read_tmx_map(data, file);
  if (extension == ".txt" && data.values.notation != Notation::numbers)
    return read_text_file(data, file, true);
  if (extension == ".csv" && data.values.has_labels()) return read_text_file(data, file, false);
  if (formats::is_vox(file)) {
    map_format_of(data, fs::path(file).replace_extension(".vox"));
    return read_voxel_map(data.values, file);
  }
  if (formats::is_gltf(file)) return read_scene(data, file);
  return formats::is_picture(file) ? read_map_picture(data, file) : read_text_file(data, file, false);
}

}  // namespace

void Lookalikes::add(std::string_view bytes, Value value) {
  const auto [entry, is_new] = numbers_.try_emplace(std::string(bytes), readings_.size());
  if (is_new) readings_.emplace_back();
  readings_[entry->second].push_back(value);
}

Value Lookalikes::find(std::string_view bytes) const {
  const auto entry = numbers_.find(bytes);
  return entry == numbers_.end() ? formats::unknown_value : entry->second;
}

void read_maps(const Model::Data& data, const fs::path& file, const std::function<void(ReadMap&)>& on_map) {
  if (!formats::is_npy(file)) {
    ReadMap map = read_one_map(data, file);
    return on_map(map);
  }
  ReadMap map = exact_map(data.values, {});
  const auto on_array = [&](formats::ValueGrid& cells) {
    if (npy_item_bytes(data) == 1)
      std::replace(cells.items.begin(), cells.items.end(), Value{0xff}, no_value);
    std::swap(map.cells, cells);
    on_map(map);
    std::swap(map.cells, cells);
  };
  formats::read_npy(file, on_array, data.is_volume());
}

}  // namespace warpweave::model
