#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/model/model_data.hpp"

/// What a model's rules come to, for the person who wrote them.
namespace warpweave::model {

/// Completes a sentence about a tile that has no neighbour on some side: "has no neighbour on ...". Empty if
/// it has one on each, or if a border rule wants it there.
std::string bare_sides(const Model::Data& data, int tile);

/// The model's warnings and remarks, and the tiles that can never appear in a map of this size, or in a
/// smaller one if that is too large to examine. Throws InputError if the model can have no such map.
std::vector<std::string> findings(const Model::Data& data, Size size, Wrap wrap);

/// Each tile with its id, weight and neighbours, as they are without a hierarchy, and then the hierarchy.
void write_listing(const Model::Data& whole, const formats::ByteSink& sink);
void write_json_listing(const Model::Data& whole, std::span<const std::string> warnings,
                        const formats::ByteSink& sink);

inline constexpr int max_tiles_on_a_sheet = 4096;

/// The first tiles side by side, each above its id, name and weight.
formats::Image tile_sheet(const Model::Data& data);

}  // namespace warpweave::model
