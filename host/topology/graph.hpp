#pragma once

#include "kernels/common/shape.hpp"
#include "warpweave/problem.hpp"

namespace warpweave {

/// A whole graph as one window. Throws InputError for an edge that does not fit the cells or the labels.
kernels::Shape shape_of(const Graph& graph, int labels);

}  // namespace warpweave
