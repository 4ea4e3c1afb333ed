#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "host/formats/input_file.hpp"

namespace warpweave::formats {

/// Throws InputError if a mesh has more than `limit` of `things`.
inline void require_mesh_limit(const std::filesystem::path& file, std::int64_t count, std::int64_t limit,
                               std::string_view things) {
  if (count > limit)
    reject(file, fmt::format("the mesh has more than the {} {} that can be read", limit, things));
}

}  // namespace warpweave::formats
