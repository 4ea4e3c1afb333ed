#pragma once

#include <string_view>

#include "host/formats/raster.hpp"

/// One line of small letters. A character outside ASCII shows as a question mark.
namespace warpweave::formats {

inline constexpr int line_height = 12;

int text_width(std::string_view text);

/// Leaves out what lies past `width` or outside the image.
void draw_text(Image& image, int left, int top, int width, std::string_view text, Color ink);

}  // namespace warpweave::formats
