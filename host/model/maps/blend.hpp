#pragma once

#include <span>

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// Draws a half-decided map: each pixel is the mean of what it could still become, by weight unless its
/// tiles are overlapping patterns. A voxel is drawn if it is more likely solid than not.
/// With `black_background`, a tile set's cell that could hold any tile is black.
/// Throws InputError for more than `formats::max_pixels`.
formats::Image blend(const Model::Data& data, const Grid& grid, std::span<const std::vector<Tile>> candidates,
                     bool black_background);

}  // namespace warpweave::model
