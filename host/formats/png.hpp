#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave::formats {

bool is_png(const std::filesystem::path& file);

/// Gives 8-bit RGBA for every kind of PNG, with no correction for gamma. Throws InputError.
void read_png(const std::filesystem::path& file, const PictureReceiver& receiver,
              std::vector<std::string>& warnings);

/// Pixels in the smallest form that a PNG has for them: palette indices, RGB or RGBA.
struct PackedPixels {
  PackedPixels() = default;
  explicit PackedPixels(std::span<const Color> pixels);

  /// In the order first seen. Empty if there are more than 256 colours.
  std::vector<Color> palette;
  int bytes_per_pixel = 1;
  std::vector<std::uint8_t> bytes;
};

/// Asks for each row in turn from the top, in the form that `form` has.
void write_png(int width, int height, const PackedPixels& form,
               const std::function<const std::uint8_t*(int y)>& row, const ByteSink& sink);

void write_png(const Image& image, const ByteSink& sink);
void write_png(const Drawing& drawing, const ByteSink& sink);

}  // namespace warpweave::formats
