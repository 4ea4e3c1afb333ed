#pragma once

#include "warpweave/steering.hpp"

namespace warpweave::model {

/// Goals count cells, but the last pixels of an overlapping map that does not wrap have none. This gives them
/// cells, and as tiles the parts of patterns that reach there. The maps are the same as those of `problem`,
/// which has neither a mask nor goals. Throws InputError if the tiles become too many.
SteeredProblem with_a_cell_for_each_place(const Model& model, const Problem& problem);

}  // namespace warpweave::model
