#pragma once

#include "host/model/model_data.hpp"
#include "warpweave/steering.hpp"

/// Steering by a grey picture: light places favour floor, and dark ones solid tiles.
namespace warpweave::model {

/// For each of the solver's tiles, from 0 for solid to 1 for floor. Throws InputError.
std::vector<double> density_factors(const Model::Data& data, const Steering& steering,
                                    std::vector<std::string>& warnings);

/// From 0 to 255. What is transparent counts as a middle grey.
int grey_of(formats::Color color);

/// What a tile's weight is multiplied by under this grey. Never 0, so that no tile is ruled out.
double density_weight(double factor, int grey);

}  // namespace warpweave::model
