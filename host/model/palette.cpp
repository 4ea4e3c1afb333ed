#include "host/model/palette.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <unordered_map>

namespace warpweave::model {
using formats::channel;
using formats::Color;
namespace {

constexpr int clustering_rounds = 6;

struct Shade {
  Color color = 0;
  std::int64_t pixels = 0;
  /// The nearest centre so far, and the square of its distance.
  std::size_t group = 0;
  int distance = std::numeric_limits<int>::max();
};

/// In rising order of colour.
std::vector<Shade> shades_of(const formats::Image& image) {
  std::vector<Color> sorted = image.items;
  std::sort(sorted.begin(), sorted.end());
  std::vector<Shade> shades;
  for (const Color color : sorted) {
    if (shades.empty() || shades.back().color != color) shades.push_back({.color = color});
    ++shades.back().pixels;
  }
  return shades;
}

void attract(std::vector<Shade>& shades, Color centre, std::size_t group) {
  for (Shade& shade : shades) {
    int distance = 0;
    for (int index = 0; index < 4; ++index) {
      const int difference = channel(shade.color, index) - channel(centre, index);
      distance += difference * difference;
    }
    if (distance < shade.distance) {
      shade.distance = distance;
      shade.group = group;
    }
  }
}

/// One round of k-means, in integers so that every machine finds the same groups.
void regroup(std::vector<Shade>& shades, std::size_t groups) {
  std::vector<std::array<std::int64_t, 4>> sums(groups);
  std::vector<std::int64_t> pixels(groups);
  for (Shade& shade : shades) {
    for (int index = 0; index < 4; ++index)
      sums[shade.group][index] += shade.pixels * channel(shade.color, index);
    pixels[shade.group] += shade.pixels;
    shade.distance = std::numeric_limits<int>::max();
  }
  for (std::size_t group = 0; group < groups; ++group) {
    if (pixels[group] == 0) continue;
    Color mean = 0;
    for (int index = 0; index < 4; ++index) mean |= sums[group][index] / pixels[group] << (8 * index);
    attract(shades, mean, group);
  }
}

}  // namespace

std::optional<IndexedImage> index_colors(const formats::Image& image) {
  IndexedImage indexed{{}, formats::ValueGrid(image.width, image.height)};
  std::unordered_map<Color, formats::Value> known;
  for (std::size_t pixel = 0; pixel < image.items.size(); ++pixel) {
    const auto [entry, is_new] = known.try_emplace(image.items[pixel], indexed.palette.size());
    if (entry->second == formats::unknown_value) return std::nullopt;
    if (is_new) indexed.palette.push_back(entry->first);
    indexed.indices.items[pixel] = entry->second;
  }
  return indexed;
}

Color color_for_number(int number) {
  // Hues are 1,536 steps round, and each next one is a golden angle on.
  constexpr int turn = 1536;
  const int hue = (number * 587 + 400) % turn;
  const int brightest = 232 - number % 3 * 22;
  const int darkest = 96 + number % 2 * 28 - number % 3 * 12;
  Color color = formats::opaque_black;
  for (int index = 0; index < 3; ++index) {
    const int from_opposite = std::abs((hue + turn - index * turn / 3) % turn - turn / 2);
    color |= (darkest + (brightest - darkest) * std::clamp(from_opposite - 256, 0, 256) / 256) << (8 * index);
  }
  return color;
}

void reduce_colors(formats::Image& image, int limit) {
  std::vector<Shade> shades = shades_of(image);
  const std::size_t groups = limit;
  if (shades.size() <= groups) return;

  // The first centre is the commonest colour, and each next one the colour that is worst served.
  const auto is_served_better = [](const Shade& a, const Shade& b) {
    return a.pixels * a.distance < b.pixels * b.distance;
  };
  for (std::size_t group = 0; group < groups; ++group) {
    attract(shades, std::max_element(shades.begin(), shades.end(), is_served_better)->color, group);
  }
  for (int round = 0; round < clustering_rounds; ++round) regroup(shades, groups);

  std::vector<Shade> commonest(groups);
  for (const Shade& shade : shades) {
    if (shade.pixels > commonest[shade.group].pixels) commonest[shade.group] = shade;
  }
  const auto is_before = [](const Shade& shade, Color color) { return shade.color < color; };
  for (Color& color : image.items) {
    color = commonest[std::lower_bound(shades.begin(), shades.end(), color, is_before)->group].color;
  }
}

}  // namespace warpweave::model
