#pragma once

#include <string>

#include "host/control/start_domains.hpp"

namespace warpweave {

inline constexpr const char* stopped_reason = "stopped before it was finished";

/// Such as "(3, 4)"; a graph's cell is just its number.
std::string cell_name(const Problem::Data& problem, const kernels::Point& cell);

/// Such as "left neighbour".
std::string neighbour_name(const Problem::Data& problem, Direction direction);

/// For a finished map that fails its check. Throws std::logic_error.
[[noreturn]] void report_broken_map(std::uint64_t seed);

std::string explain(const Problem::Data& problem, const Clash& clash);

}  // namespace warpweave
