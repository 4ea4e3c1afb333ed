#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/raster.hpp"

/// Pictures that need not be files of their own. `name` is for messages. A fault throws InputError.
namespace warpweave::formats {

inline constexpr std::string_view png_signature = "\x89PNG";

/// The pixels that the header claims, or 0 if it cannot be read. Nothing is decoded.
std::int64_t claimed_pixels(std::string_view bytes);

/// Refuses more than `max_pixels`.
Image decode_picture(const std::filesystem::path& name, std::string_view bytes,
                     std::vector<std::string>& warnings);

/// As `read_png`.
void decode_png(const std::filesystem::path& name, std::istream& stream, const PictureReceiver& receiver,
                std::vector<std::string>& warnings);

/// Refuses a size that the stream is too short for, in a format that packs at most `pixels_a_byte`.
void require_bytes_for_pixels(const std::filesystem::path& name, std::istream& stream, int width, int height,
                              int pixels_a_byte);

}  // namespace warpweave::formats
