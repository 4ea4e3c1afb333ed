#pragma once

#include <span>

#include "host/model/model_data.hpp"

/// How the solver's cells lie under the values of a map: its pixels, or its tiles.
namespace warpweave::model {

/// Throws InputError if the model cannot have a map of this size.
Grid grid_for(const Model::Data& data, Size size, bool periodic);

Size size_of(const Model::Data& data, const Grid& grid);

/// Refers to `data` and `tiles`, and copies neither.
formats::Rows rows_of(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles);

}  // namespace warpweave::model
