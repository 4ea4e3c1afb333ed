#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

/// Netpbm's PBM, PGM and PPM, plain or raw: P1 to P6.
namespace warpweave::formats {

bool is_pnm(const std::filesystem::path& file);

/// Scales the file's maximum value to 255. Throws InputError.
void read_pnm(const std::filesystem::path& file, const PictureReceiver& receiver,
              std::vector<std::string>& warnings);

}  // namespace warpweave::formats
