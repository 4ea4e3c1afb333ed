#include "host/model/load.hpp"

#include "host/formats/input_file.hpp"
#include "host/formats/input_kind.hpp"
#include "host/grid/bend.hpp"
#include "host/model/examples/example.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/tiled/tiled_model.hpp"
#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {
using formats::InputKind;
namespace {

/// Each kind of input has a reader, which gives an Example or a TileSet.
Model::Data read_model(Input& input) {
  switch (formats::input_kind(input.file)) {
    case InputKind::picture:
      return learn(input.options.tile_size ? read_cut_picture(input) : read_picture_example(input), input);
    case InputKind::voxels:
      return learn(read_voxel_example(input), input);
    case InputKind::csv_map:
      return learn(read_csv_example(input), input);
    case InputKind::text_map:
      return learn(read_text_example(input), input);
    case InputKind::merrell_model:
      return learn(read_merrell_example(input), input);
    case InputKind::xml_tile_set:
      return model_of(read_gumin_tile_set(input), input);
    case InputKind::json_tile_set:
      return model_of(read_json_tile_set(input), input);
    case InputKind::tiled_map:
      return read_tiled_map(input);
    case InputKind::tiled_tile_set:
      return read_tiled_tile_set(input);
    case InputKind::job_list:
      break;
  }
  formats::reject(input.file, "this is a list of jobs, not an example or a tile set");
}

void add_mask(Input& input, Model::Data& data) {
  const Mask& mask = data.mask.emplace(input.options.mask);
  input.linked_files.push_back(input.options.mask);
  data.default_size = {mask.inside().width, mask.inside().height, data.default_size.depth};
}

void add_graph(Input& input, Model::Data& data) {
  const std::filesystem::path& file = input.options.graph;
  if (data.mask) formats::reject(file, "a graph takes no mask; leave cells out of the graph instead");
  if (data.patterns.n > 1)
    formats::reject(file, "overlapping patterns need a grid; learn the example with --model adjacent");
  if (data.ground) formats::reject(file, "a graph has no bottom row for the ground");
  const GraphFile& graph = data.graph.emplace(read_graph(file, data.compass, input.warnings));
  input.linked_files.push_back(file);
  data.default_size = {graph.graph.cells, 1};
  data.values.tiled = nullptr;
  data.values.placement = graph.positions.empty() ? nullptr : graph_placement(graph, data.values.art.size());
}

void add_grid(Input& input, Model::Data& data) {
  const std::filesystem::path& file = input.options.grid;
  if (data.graph || data.compass.is_hex() || !data.compass.lattice())
    formats::reject(file, "a grid bends square and cubic maps, and no hexagons or graphs");
  if (data.values.placement) formats::reject(file, "a grid cannot bend tiles that are isometric or overlap");
  const auto bend = std::make_shared<const grid::Bend>(file, input.warnings);
  input.linked_files.push_back(file);
  data.default_size = {bend->grid.width, bend->grid.height, data.default_size.depth};
  data.values.bend = bend;
  if (data.mask) data.mask = Mask(bend->under_cells(data.mask->inside()));
}

}  // namespace

Model::Data load(const std::filesystem::path& file, const ModelOptions& options) {
  Input input{file, options};
  Model::Data data = read_model(input);
  if (options.hex && data.compass.lattice() != options.hex) {
    formats::reject(file, "a hex layout is for hex tile sets, and for CSV and text maps of one layer");
  }
  if (!options.hierarchy.empty() && !data.hierarchy) lay_hierarchy_over(input, data);
  if (!options.mask.empty()) add_mask(input, data);
  if (!options.graph.empty()) add_graph(input, data);
  if (!options.grid.empty()) add_grid(input, data);
  data.files = std::move(input.linked_files);
  data.files.insert(data.files.begin(), file);
  data.warnings = std::move(input.warnings);
  return data;
}

}  // namespace warpweave::model
