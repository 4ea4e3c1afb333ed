#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

/// Pictures of any format, known by their content and never by their name. A fault throws InputError.
namespace warpweave::formats {

bool is_picture(const std::filesystem::path& file);

/// A PNM, or a PNG that is not interlaced, may be of any size; other pictures have at most `max_pixels`.
void read_picture(const std::filesystem::path& file, const PictureReceiver& receiver,
                  std::vector<std::string>& warnings);

/// Refuses more than `max_pixels`.
Image read_picture(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace warpweave::formats
