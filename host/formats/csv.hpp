#pragma once

#include <filesystem>

#include "host/formats/raster.hpp"

/// A map as a table of numbers, without a header.
namespace warpweave::formats {

void write_csv(const Rows& rows, const ByteSink& sink);

/// Takes what spreadsheets make of such a table too: semicolons, tabs, quotes, "3.0", "3e+00", and empty rows
/// and columns around it. Throws InputError.
ValueGrid read_csv(const std::filesystem::path& file);

}  // namespace warpweave::formats
