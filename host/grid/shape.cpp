#include "host/grid/shape.hpp"

#include <algorithm>

namespace warpweave::grid {
using formats::channel;
using formats::Color;
namespace {

constexpr int white = 2550;

bool is_opaque(Color color) { return channel(color, 3) >= 0x80; }

/// The levels of the outermost items, in rising order.
template <class Item, class Level>
std::vector<int> edge_levels(const formats::Raster<Item>& raster, Level level) {
  std::vector<int> levels;
  for (int x = 0; x < raster.width; ++x)
    levels.insert(levels.end(), {level(raster.at(x, 0)), level(raster.at(x, raster.height - 1))});
  for (int y = 0; y < raster.height; ++y)
    levels.insert(levels.end(), {level(raster.at(0, y)), level(raster.at(raster.width - 1, y))});
  std::sort(levels.begin(), levels.end());
  return levels;
}

}  // namespace

Weights weights_of(const formats::Image& picture, bool invert) {
  const auto level = [&](Color color) {
    const int light = 3 * channel(color, 0) + 6 * channel(color, 1) + channel(color, 2);
    return invert ? white - light : light;
  };
  int lowest = white;
  int highest = 0;
  for (const Color color : picture.items) {
    if (!is_opaque(color)) continue;
    lowest = std::min(lowest, level(color));
    highest = std::max(highest, level(color));
  }
  Weights weights(picture.width, picture.height);
  const auto weigh = [&](auto weight_of) {
    std::transform(picture.items.begin(), picture.items.end(), weights.items.begin(), weight_of);
    return std::move(weights);
  };

  if (!std::all_of(picture.items.begin(), picture.items.end(), is_opaque)) {
    // All that is opaque counts, however dark it is.
    if (highest - lowest < white / 16)
      return weigh([&](Color color) { return is_opaque(color) != invert ? 255 : 0; });
    return weigh([&](Color color) { return is_opaque(color) ? 32 + 223 * level(color) / highest : 0; });
  }
  // A plain background need not be black, and may have a JPEG's ripples.
  const std::vector<int> edge = edge_levels(picture, level);
  const int background = edge[edge.size() / 2];
  const int ripple = (highest - background) / 8;
  const bool is_plain = 2 * background < highest && background - edge[edge.size() / 16] <= ripple / 2;
  const int outside = is_plain ? background + ripple : highest / 64;
  return weigh([&](Color color) { return level(color) > outside ? 255 * level(color) / highest : 0; });
}

std::int64_t pixels_inside(const Weights& weights) {
  return std::ssize(weights.items) - std::count(weights.items.begin(), weights.items.end(), 0);
}

bool looks_inverted(const Weights& weights) {
  const std::vector<int> edge = edge_levels(weights, [](int weight) { return weight; });
  return edge[edge.size() / 20] > 200 && pixels_inside(weights) < std::ssize(weights.items);
}

}  // namespace warpweave::grid
