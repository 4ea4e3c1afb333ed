#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "host/model/model_data.hpp"

/// What a model asks of particular cells. Making a map and checking one both start here.
namespace warpweave::model {

/// Boxes that hold just the cells whose patterns lie wholly outside the mask.
void for_each_exclusion(const Model::Data& data, const Grid& grid,
                        const std::function<void(const Region&)>& visit);

/// Takes a box of cells, the tiles that they may hold in rising order, and what completes "the rule of the
/// ...".
using RestrictionVisitor = std::function<void(const Region&, std::span<const Tile>, std::string_view)>;

/// The ground and the borders.
void for_each_restriction(const Model::Data& data, const Grid& grid, const RestrictionVisitor& visit);

/// With the model's exclusions and restrictions.
Problem problem_on(const Model::Data& data, const Grid& grid);

}  // namespace warpweave::model
