#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "host/formats/raster.hpp"

/// The `textOutput` of Gumin's jobs: a line for each row, in which ", " follows each tile's name.
namespace warpweave::formats {

void write_name_table(const Rows& rows, std::span<const std::string> names, const ByteSink& sink);

/// Throws InputError.
ValueGrid read_name_table(const std::filesystem::path& file, std::span<const std::string> names);

}  // namespace warpweave::formats
