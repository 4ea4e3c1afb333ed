#include "host/formats/lettering.hpp"

#include <algorithm>
#include <string>

#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_easy_font.h>

namespace warpweave::formats {
namespace {

std::string drawable(std::string_view text) {
  std::string ascii;
  for (const unsigned char byte : text.substr(0, 256)) {
    if ((byte & 0xc0) != 0x80) ascii += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '?';
  }
  return ascii;
}

}  // namespace

int text_width(std::string_view text) { return stb_easy_font_width(drawable(text).data()); }

void draw_text(Image& image, int left, int top, int width, std::string_view text, Color ink) {
  struct Vertex {
    float x, y, z;
    Color color;
  };
  constexpr std::size_t most_vertices_of_a_letter = 64;
  std::string ascii = drawable(text);
  std::vector<Vertex> corners(ascii.size() * most_vertices_of_a_letter);
  const int strokes =
      stb_easy_font_print(left, top, ascii.data(), nullptr, corners.data(), corners.size() * sizeof(Vertex));
  for (int stroke = 0; stroke < strokes; ++stroke) {
    const Vertex& first = corners[4 * stroke];
    const Vertex& opposite = corners[4 * stroke + 2];
    for (int y = first.y; y < std::min<int>(opposite.y, image.height); ++y) {
      for (int x = first.x; x < std::min<int>({static_cast<int>(opposite.x), left + width, image.width}); ++x)
        image.at(x, y) = ink;
    }
  }
}

}  // namespace warpweave::formats
