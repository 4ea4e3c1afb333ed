#pragma once

#include <filesystem>
#include <string_view>

#include "host/formats/raster.hpp"

/// The pictures that commands draw besides their maps.
namespace warpweave::batch {

/// Throws an InputError that begins with `what`, unless the name is empty or ends in .png.
void require_png_name(const std::filesystem::path& file, std::string_view what);

/// Throws SystemError.
void save_picture(const formats::Image& picture, const std::filesystem::path& file);

}  // namespace warpweave::batch
