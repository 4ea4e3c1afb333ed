#pragma once

#include <filesystem>
#include <span>

#include "host/formats/table.hpp"

/// A map with a character for each cell. A gap is a space, and an empty line comes between layers.
namespace warpweave::formats {

void write_text_map(const Rows& rows, std::span<const std::string> characters, const ByteSink& sink);

/// Where spaces are cells of the map, short lines are filled up with them, as editors strip them. Otherwise
/// spaces after a line are stray, as are those before it without `Margins::keep`. Throws InputError.
Table read_text_map(const std::filesystem::path& file, Layers layers, Margins margins,
                    std::vector<std::string>& warnings);

}  // namespace warpweave::formats
