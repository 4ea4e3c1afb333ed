#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/model/model_data.hpp"

/// What a designer's names and colours mean in a finished model.
namespace warpweave::model {

/// A flag for each of a model's values.
using ValueSet = std::vector<bool>;

/// As it is declared, or else the mean of the value's picture.
formats::Color color_of_value(const Model::Data& data, int value);

/// Takes a name, a tile with all its variants, a tag, a colour or "*". Empty if it is none of these.
ValueSet values_named(const Model::Data& data, const std::string& word);
/// The first values of the tiles.
ValueSet values_of_tiles(const Model::Data& data, std::span<const Tile> tiles);
/// The tiles that have one of `values` at this index of their patterns, in rising order.
std::vector<Tile> tiles_showing(const Patterns& patterns, const ValueSet& values, std::size_t index = 0);

/// Takes what `values_named` does, and a meta-tile, its colour, and a path such as "forest/tree". In rising
/// order, and empty for an unknown word.
std::vector<Tile> find_tiles(const Model::Data& data, const std::string& word);
/// As `find_tiles`, for one word or several with commas between. Throws InputError for an unknown one.
std::vector<Tile> tiles_named(const Model::Data& data, const std::string& words);

/// A message, which suggests the nearest of the model's names and `more`.
std::string unknown_name(const Model::Data& data, const std::string& word, std::vector<std::string> more);

}  // namespace warpweave::model
