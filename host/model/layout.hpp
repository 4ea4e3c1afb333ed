#pragma once

#include <span>

#include "host/model/model_data.hpp"

/// How the solver's cells lie under the values of a map: its pixels, voxels or tiles.
namespace warpweave::model {

/// For a graph, one row of its cells. Throws InputError if the model cannot have such a map.
Grid grid_for(const Model::Data& data, Size size, Wrap wrap);

/// Every axis of the model, but not the vertical one if the top or the bottom has a rule.
Wrap periodic_wrap(const Model::Data& data);

Size size_of(const Model::Data& data, const Grid& grid);

/// "WxH", or "WxHxD" for a 3D map.
std::string size_text(const Model::Data& data, Size size);

/// Refers to `data` and `tiles`, and copies neither. Without tiles, every row is a gap.
formats::Rows rows_of(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles);

}  // namespace warpweave::model
