#include "host/model/map_format.hpp"

#include "host/formats/csv.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/name_table.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/words.hpp"

namespace warpweave::model {

MapFormat map_format_of(const Model::Data& data, const std::filesystem::path& file) {
  const std::string extension = formats::lower_case(file.extension().string());
  if (extension == ".png") return MapFormat::png;
  if (extension == ".npy") return MapFormat::npy;
  if (extension == ".csv") return MapFormat::csv;
  if (extension != ".txt") {
    formats::reject(file, "the name must end in .png, .npy, .csv or .txt, which picks the format");
  }
  if (data.kind != Model::Kind::tiled) {
    formats::reject(file, ".txt holds the names of tiles, and a picture has none; use .png, .npy or .csv");
  }
  return MapFormat::names;
}

void write_map(const Model::Data& data, const formats::Rows& rows, MapFormat format,
               const formats::ByteSink& sink) {
  switch (format) {
    case MapFormat::png:
      data.art.write_png(rows, sink);
      break;
    case MapFormat::npy:
      sink(formats::npy_header(std::nullopt, rows.height, rows.width, npy_item_bytes(data)));
      formats::write_npy_items(rows, npy_item_bytes(data), sink);
      break;
    case MapFormat::csv:
      formats::write_csv(rows, sink);
      break;
    case MapFormat::names:
      formats::write_name_table(rows, tile_names(data.rules), sink);
      break;
  }
}

int npy_item_bytes(const Model::Data& data) { return formats::npy_item_bytes(data.art.values()); }

std::vector<std::string> tile_names(const Rules& rules) {
  std::vector<std::string> names(rules.tiles());
  for (int tile = 0; tile < rules.tiles(); ++tile) names[tile] = rules.name(tile);
  return names;
}

}  // namespace warpweave::model
