#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace warpweave::formats {

/// The one way in for text files: gives UTF-8 with "\n" line ends and no byte-order mark.
/// Takes UTF-8, UTF-16, UTF-32 and the encoding that an XML declaration names. Any other text is read as
/// Windows-1252, with a line added to `warnings`. Throws InputError, also for a merge conflict's markers.
std::string read_text(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace warpweave::formats
