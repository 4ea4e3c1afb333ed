#include "host/model/maps/blend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "host/formats/input_file.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/drawing.hpp"

namespace warpweave::model {
using formats::Color;
namespace {

class Mean {
 public:
  void add(Color color, double weight) {
    for (int index = 0; index < 4; ++index) sums_[index] += weight * formats::channel(color, index);
    total_ += weight;
  }
  double total() const { return total_; }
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

class Blender {
 public:
  Blender(const Model::Data& data, const Grid& grid, std::span<const std::vector<Tile>> candidates)
      : data_(data), grid_(grid), size_(size_of(data, grid)), candidates_(candidates) {}

  /// Leaves `piece` as it is for a place that shows nothing.
  void blend(int x, int y, int z, bool black_background, std::span<Color> piece) const {
    if (data_.mask && !data_.mask->covers(size_, x, y)) return;
    const std::map<formats::Value, double> shares = shares_at(x, y, z);
    const bool untouched =
        data_.kind == Model::Kind::tiled && std::ssize(shares) == data_.values.count() && shares.size() > 1;
    for (std::size_t i = 0; i < piece.size() && !shares.empty(); ++i) {
      piece[i] = data_.is_volume() ? voxel(shares, i) : pixel(shares, i);
      if (black_background && untouched && (piece[i] != 0 || !(data_.is_volume() || data_.values.placement)))
        piece[i] = formats::opaque_black;
    }
  }

 private:
  /// The values that the cells which cover a place could put there.
  std::map<formats::Value, double> shares_at(int x, int y, int z) const {
    const Patterns& patterns = data_.patterns;
    const std::span<const double> weights = data_.rules.weights();
    std::map<formats::Value, double> shares;
    for (std::size_t place = 0; place < patterns.volume(); ++place) {
      const std::int64_t column = (x + size_.width - place % patterns.n) % size_.width;
      const std::int64_t row = (y + size_.height - place / patterns.n % patterns.n) % size_.height;
      const std::int64_t layer = (z + size_.depth - place / patterns.n / patterns.n) % size_.depth;
      if (column >= grid_.width || row >= grid_.height || layer >= grid_.depth) continue;
      const std::vector<Tile>& tiles = candidates_[(layer * grid_.height + row) * grid_.width + column];
      double heaviest = 0;
      for (const Tile tile : tiles) heaviest = std::max(heaviest, weights[tile]);
      const bool by_weight = data_.kind != Model::Kind::overlapping && heaviest > 0;
      for (const Tile tile : tiles)
        shares[patterns.values[tile * patterns.volume() + place]] += by_weight ? weights[tile] / heaviest : 1;
    }
    shares.erase(formats::unknown_value);
    return shares;
  }

  Color pixel(const std::map<formats::Value, double>& shares, std::size_t index) const {
    Mean mean;
    for (const auto& [value, share] : shares) mean.add(data_.values.art.picture(value)[index], share);
    return mean.color();
  }

  Color voxel(const std::map<formats::Value, double>& shares, std::size_t index) const {
    Mean solid;
    double empty = 0;
    for (const auto& [value, share] : shares) {
      const Color color = data_.values.solids->of(value)[index];
      if (color == 0) {
        empty += share;
      } else {
        solid.add(color, share);
      }
    }
    return solid.total() > empty ? solid.color() : 0;
  }

  const Model::Data& data_;
  Grid grid_;
  Size size_;
  std::span<const std::vector<Tile>> candidates_;
};

}  // namespace

formats::Image blend(const Model::Data& data, const Grid& grid, std::span<const std::vector<Tile>> candidates,
                     bool black_background) {
  const Size size = size_of(data, grid);
  const Size canvas = canvas_of(data, size);
  const std::size_t piece_size =
      data.is_volume() ? data.values.solids->volume() : data.values.art.picture(0).size();
  const std::int64_t places = std::int64_t{size.width} * size.height * size.depth;
  if (std::max<std::int64_t>(std::int64_t{canvas.width} * canvas.height, places * piece_size) >
      formats::max_pixels) {
    formats::reject(data.files.front(),
                    fmt::format("a half-decided picture of {} x {} has more than {} {}", canvas.width,
                                canvas.height, formats::max_pixels, data.is_volume() ? "voxels" : "pixels"));
  }
  const Blender blender(data, grid, candidates);
  std::vector<Color> colors(places * piece_size);
  auto pieces = formats::Raster<const Color*>::box(size.width, size.height, size.depth);
  pieces.for_each_place([&](int x, int y, int z) {
    const std::span<Color> piece(&colors[pieces.index(x, y, z) * piece_size], piece_size);
    blender.blend(x, y, z, black_background, piece);
    pieces.at(x, y, z) = piece.data();
  });
  return image_of(draw(data, size, [&](int x, int y, int z) { return pieces.at(x, y, z); }));
}

}  // namespace warpweave::model
