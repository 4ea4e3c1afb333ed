#pragma once

#include <span>
#include <string_view>

#include "host/dungeon/measures.hpp"
#include "host/formats/raster.hpp"
#include "warpweave/problem.hpp"

/// A heat map of a batch over two of its measures, which shows what a generator can make and what it favours.
namespace warpweave::dungeon {

enum class Measure { area, solution_length, spread, linearity };

/// Takes "area", "solution-length", "spread" or "linearity". Throws InputError.
Measure measure_named(std::string_view name);

/// Throws InputError unless the problem has walkable tiles.
void require_measurable(const Problem& problem);

/// Of a solved map, in linear time. The area counts its walkable cells, and the spread is the rectangle
/// around them. The solution takes the shortest ways through the key points of each of the problem's paths.
/// Without paths, it is the way across the largest region: from the cell farthest from the region's first, to
/// the cell farthest from that one.
Measures measures_of(const Problem& problem, std::span<const Tile> tiles);

/// With labelled axes and a colour scale. The order of the levels does not matter, and there may be none.
formats::Image draw_expressive_range(std::span<const Measures> levels, Measure x, Measure y);

}  // namespace warpweave::dungeon
