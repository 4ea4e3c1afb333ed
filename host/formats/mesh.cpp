#include "host/formats/mesh.hpp"

#include <algorithm>
#include <cmath>

namespace warpweave::formats {
namespace {

/// The sRGB curve. Its power of 2.4 is a square times a fifth root, which Newton's method finds with the same
/// bits on every machine.
float linear_level(int level) {
  const double encoded = level / 255.0;
  if (encoded <= 0.04045) return static_cast<float>(encoded / 12.92);
  const double base = (encoded + 0.055) / 1.055;
  double root = 1;
  for (int step = 0; step < 16; ++step) root = (4 * root + base * base / (root * root * root * root)) / 5;
  return static_cast<float>(base * base * root);
}

const std::array<float, 256>& linear_levels() {
  static const std::array<float, 256> levels = [] {
    std::array<float, 256> table{};
    for (int level = 0; level < 256; ++level) table[level] = linear_level(level);
    return table;
  }();
  return levels;
}

}  // namespace

LinearColor to_linear(Color color) {
  const std::array<float, 256>& levels = linear_levels();
  return {levels[channel(color, 0)], levels[channel(color, 1)], levels[channel(color, 2)],
          channel(color, 3) / 255.0F};
}

Color from_linear(const LinearColor& color) {
  const std::array<float, 256>& levels = linear_levels();
  Color encoded = static_cast<Color>(std::lround(std::clamp(color[3], 0.0F, 1.0F) * 255)) << 24;
  for (int index = 0; index < 3; ++index) {
    const auto* level = std::lower_bound(levels.begin() + 1, levels.end() - 1, color[index]);
    if (color[index] - level[-1] < *level - color[index]) --level;
    encoded |= (level - levels.begin()) << (8 * index);
  }
  return encoded;
}

}  // namespace warpweave::formats
