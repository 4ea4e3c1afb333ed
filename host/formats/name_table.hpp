#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "host/formats/table.hpp"

/// The `textOutput` of Gumin's jobs: a line for each row, in which ", " follows each tile's name. A gap has
/// no name, and an empty line comes between layers.
namespace warpweave::formats {

void write_name_table(const Rows& rows, std::span<const std::string> names, const ByteSink& sink);

/// Throws InputError.
Table read_name_table(const std::filesystem::path& file, std::span<const std::string> names, Layers layers);

}  // namespace warpweave::formats
