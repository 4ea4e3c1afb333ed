#include "host/model/maps/map_format.hpp"

#include <algorithm>

#include "host/formats/csv.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/merrell.hpp"
#include "host/formats/name_table.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/text_map.hpp"
#include "host/formats/words.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/scene.hpp"
#include "host/model/maps/voxel_map.hpp"
#include "host/model/tiled/looks.hpp"
#include "host/model/tiled/tmx_maps.hpp"

namespace warpweave::model {
namespace {

void write_text(const Values& values, const formats::Rows& rows, const formats::ByteSink& sink) {
  if (values.notation == Notation::merrell) {
    formats::write_merrell_model(rows, values.objects, sink);
  } else if (values.notation == Notation::characters) {
    formats::write_text_map(rows, values.names(), sink);
  } else {
    formats::write_name_table(rows, values.names(), sink);
  }
}

}  // namespace

MapFormat map_format_of(const Model::Data& data, const std::filesystem::path& file) {
  // In the order of MapFormat.
  static const std::vector<std::string> extensions = {".png", ".npy", ".csv", ".txt",
                                                      ".tmx", ".vox", ".glb", ".gltf"};
  const auto found = std::find(extensions.begin(), extensions.end(), formats::extension_of(file));
  if (found == extensions.end()) {
    formats::reject(file,
                    "the name must end in " + formats::listed(extensions, "or") + ", which picks the format");
  }
  const auto format = static_cast<MapFormat>(found - extensions.begin());
  if (format == MapFormat::text && data.values.notation == Notation::numbers) {
    formats::reject(
        file,
        ".txt holds the names of tiles, and a picture or a voxel model has none; use .png, .npy or .csv");
  }
  if (format == MapFormat::tmx) require_tmx_model(data, file);
  if (format == MapFormat::vox && (data.graph || data.values.placement)) {
    formats::reject(
        file, "voxels need a square or cubic grid; use .glb for hexagons, graphs and tiles that overlap");
  }
  // This refuses a graph without positions.
  if (format == MapFormat::png || format >= MapFormat::glb) canvas_of(data, {});
  return format;
}

void write_map(const Model::Data& data, const formats::Rows& rows, MapFormat format,
               const formats::ByteSink& sink, const std::filesystem::path& file) {
  const Values& values = data.values;
  switch (format) {
    case MapFormat::png:
      if (!rows.is_volume && !rows.has_gaps && !values.placement && !values.bend)
        return values.art.write_png(rows, sink);
      return formats::write_png(values.tiled && values.placement ? draw_layers(data, rows) : draw(data, rows),
                                sink);
    case MapFormat::npy:
      sink(formats::npy_header(std::nullopt, rows, npy_item_bytes(data)));
      return formats::write_npy_items(rows, npy_item_bytes(data), sink);
    case MapFormat::csv:
      return formats::write_csv(rows, values.has_labels() ? values.names() : std::vector<std::string>(),
                                sink);
    case MapFormat::text:
      return write_text(values, rows, sink);
    case MapFormat::tmx:
      return TmxWriter(data).write(rows, file, sink);
    case MapFormat::vox:
      return write_voxel_map(values, rows, sink);
    case MapFormat::glb:
    case MapFormat::gltf:
      return write_scene(values, rows, format == MapFormat::glb, sink);
  }
}

int npy_item_bytes(const Model::Data& data) { return formats::npy_item_bytes(data.values.count()); }

}  // namespace warpweave::model
