#pragma once

#include <filesystem>
#include <string>

namespace warpweave::viewer {

/// What a file can be opened as.
enum class FileRole {
  input,    ///< A tile set or a job list.
  example,  ///< Something to learn from, which may just as well be a saved map.
  map,      ///< A saved map, level, grid or batch.
  sketch,
  graph,
  modules
};

/// Throws InputError.
FileRole role_of(const std::filesystem::path& file);

/// The "format" that a .json file states, or that its keys suggest. Else empty. Throws InputError.
std::string json_format_of(const std::filesystem::path& file);

}  // namespace warpweave::viewer
