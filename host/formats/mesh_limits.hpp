#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "host/formats/input_file.hpp"
#include "host/formats/raster.hpp"

namespace warpweave::formats {

/// Of all the textures that one mesh shows.
inline constexpr std::int64_t max_texture_pixels = 4 * max_pixels;

/// Throws InputError if a mesh has more than `limit` of `things`.
inline void require_mesh_limit(const std::filesystem::path& file, std::int64_t count, std::int64_t limit,
                               std::string_view things) {
  if (count > limit)
    reject(file, fmt::format("the mesh has more than the {} {} that can be read", limit, things));
}

}  // namespace warpweave::formats
