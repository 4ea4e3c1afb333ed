#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "host/formats/table.hpp"

/// A map as a table without a header. A gap is an empty field, and an empty line comes between layers.
namespace warpweave::formats {

/// Writes each value's label, or its number if there are no labels. A label that a spreadsheet would take for
/// a formula gets an apostrophe before it.
void write_csv(const Rows& rows, std::span<const std::string> labels, const ByteSink& sink);

/// Takes what spreadsheets make of such a table too: semicolons, tabs, quotes and stray spaces. Where all
/// labels are numbers, "3.0" and "3e+00" are "3". Throws InputError.
Table read_csv(const std::filesystem::path& file, Layers layers, Margins margins,
               std::vector<std::string>& warnings);

/// Whether every line of `text` has the same number of words or numbers, with separators between them.
bool looks_like_csv(std::string_view text);

/// The number that `label` stands for, if that is whole.
std::optional<std::int64_t> whole_number(std::string_view label);

}  // namespace warpweave::formats
