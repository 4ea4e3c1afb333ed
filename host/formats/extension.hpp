#pragma once

#include <filesystem>
#include <string>

#include "host/formats/words.hpp"

namespace warpweave::formats {

/// With its dot, in lower case.
inline std::string extension_of(const std::filesystem::path& file) {
  return lower_case(file.extension().string());
}

}  // namespace warpweave::formats
