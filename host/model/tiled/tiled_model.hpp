#pragma once

#include "host/formats/tiled/map.hpp"
#include "host/model/model_data.hpp"

/// Models from Tiled's files. Each of these throws InputError.
namespace warpweave::model {

/// Learns from a map's layers, unless the options name a Wang set.
Model::Data read_tiled_map(Input& input);
Model::Data read_tiled_tile_set(Input& input);

Model::Data learn_tiled_map(formats::tiled::Map map, Input& input);
/// Of the map, only the geometry and the tile sets count.
Model::Data model_of_wang_set(formats::tiled::Map map, Input& input);

}  // namespace warpweave::model
