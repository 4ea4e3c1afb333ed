#pragma once

#include <string>

#include "host/control/start_domains.hpp"

namespace warpweave {

inline constexpr const char* stopped_reason = "stopped before it was finished";

/// Such as "(3, 4)"; a graph's cell is just its number.
std::string cell_name(const Problem::Data& problem, const kernels::Point& cell);

std::string explain(const Problem::Data& problem, const Clash& clash);

}  // namespace warpweave
