#pragma once

#include "host/dungeon/graphs/layout.hpp"

namespace warpweave::dungeon::graphs {

/// In lower case. Throws InputError if a dungeon has no such format.
std::string dungeon_extension(const std::filesystem::path& file);

/// In the format of the extension of `file`. JSON names meshes relative to it.
void write_layout(const Layout& layout, const std::filesystem::path& file, const formats::ByteSink& sink);

/// Throws InputError, also if the modules do not fit as the file says.
Layout read_layout(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::graphs
