#include "host/model/blend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "host/formats/input_file.hpp"
#include "host/model/layout.hpp"

namespace warpweave::model {
using formats::Color;
namespace {

class Mean {
 public:
  void add(Color color, double weight) {
    for (int index = 0; index < 4; ++index) sums_[index] += weight * formats::channel(color, index);
    total_ += weight;
  }
  Color color() const {
    if (total_ == 0) return formats::opaque_black;
    Color mean = 0;
    for (int index = 0; index < 4; ++index) mean |= std::lround(sums_[index] / total_) << (8 * index);
    return mean;
  }

 private:
  std::array<double, 4> sums_{};
  double total_ = 0;
};

void blend_patterns(const Model::Data& data, const Grid& grid, std::span<const std::vector<Tile>> candidates,
                    formats::Image& image) {
  formats::Raster<Mean> means(image.width, image.height);
  const int n = data.patterns.n;
  for (int cell = 0; cell < std::ssize(candidates); ++cell) {
    for (int place = 0; place < n * n; ++place) {
      const int dx = place % n;
      const int dy = place / n;
      Mean& mean = means.at((cell % grid.width + dx) % image.width, (cell / grid.width + dy) % image.height);
      for (const Tile tile : candidates[cell])
        mean.add(data.art.picture(data.patterns.at(tile, dx, dy))[0], 1);
    }
  }
  std::transform(means.items.begin(), means.items.end(), image.items.begin(), std::mem_fn(&Mean::color));
}

void blend_tiles(const Model::Data& data, std::span<const Tile> tiles, int column, int row,
                 formats::Image& image) {
  const std::span<const double> weights = data.rules.weights();
  double heaviest = 0;
  for (const Tile tile : tiles) heaviest = std::max(heaviest, weights[tile]);
  const Art& art = data.art;
  for (int y = 0; y < art.height(); ++y) {
    for (int x = 0; x < art.width(); ++x) {
      Mean mean;
      for (const Tile tile : tiles) {
        mean.add(art.picture(tile)[y * art.width() + x], heaviest > 0 ? weights[tile] / heaviest : 1);
      }
      image.at(column * art.width() + x, row * art.height() + y) = mean.color();
    }
  }
}

}  // namespace

formats::Image blend(const Model::Data& data, const Grid& grid, std::span<const std::vector<Tile>> candidates,
                     bool black_background) {
  const Size size = size_of(data, grid);
  const int width = size.width * data.art.width();
  const int height = size.height * data.art.height();
  if (std::int64_t{width} * height > formats::max_pixels) {
    formats::reject(data.files.front(),
                    fmt::format("a half-decided picture of {} x {} has more than {} pixels", width, height,
                                formats::max_pixels));
  }
  formats::Image image(width, height, formats::opaque_black);
  if (data.kind == Model::Kind::overlapping) {
    blend_patterns(data, grid, candidates, image);
    return image;
  }
  for (int cell = 0; cell < std::ssize(candidates); ++cell) {
    const bool untouched = std::ssize(candidates[cell]) == data.rules.tiles() && data.rules.tiles() > 1;
    if (black_background && untouched) continue;
    blend_tiles(data, candidates[cell], cell % grid.width, cell / grid.width, image);
  }
  return image;
}

}  // namespace warpweave::model
