#include "host/grid/signals.hpp"

namespace warpweave::grid {
namespace {

/// Finds a grid's nearest point by walking downhill, from the last one found or from one in the same bucket.
class Walker {
 public:
  Walker(const QuadGrid& grid, const Box& box)
      : grid_(grid),
        origin_(box.least),
        scale_(std::sqrt(static_cast<double>(grid.points.size()) / (box.size().x * box.size().y)) / 2),
        buckets_(static_cast<int>(box.size().x * scale_) + 1, static_cast<int>(box.size().y * scale_) + 1) {
    for_each_point(grid, [&](int x, int y) { bucket_of(grid.at(x, y)) = {x, y}; });
  }

  std::pair<int, int> nearest(Point signal) {
    double best = squared(grid_.at(at_.first, at_.second) - signal);
    const auto consider = [&](int x, int y) {
      const double distance = squared(grid_.at(x, y) - signal);
      if (distance >= best) return;
      best = distance;
      at_ = {x, y};
    };
    const auto [hint_x, hint_y] = bucket_of(signal);
    consider(hint_x, hint_y);
    for (;;) {
      const auto [x, y] = at_;
      for (int row = std::max(0, y - 1); row <= std::min(grid_.height, y + 1); ++row) {
        for (int column = std::max(0, x - 1); column <= std::min(grid_.width, x + 1); ++column)
          consider(column, row);
      }
      if (at_ == std::pair(x, y)) return at_;
    }
  }

 private:
  std::pair<int, int>& bucket_of(Point point) {
    const Point place = (point - origin_) * scale_;
    return buckets_.at(std::clamp(static_cast<int>(place.x), 0, buckets_.width - 1),
                       std::clamp(static_cast<int>(place.y), 0, buckets_.height - 1));
  }

  const QuadGrid& grid_;
  Point origin_;
  double scale_;
  formats::Raster<std::pair<int, int>> buckets_;
  std::pair<int, int> at_;
};

}  // namespace

Signals::Signals(const Weights& weights, const Box& box, Draws& draws)
    : weights_(weights), box_(box), draws_(draws) {
  // The bound keeps a hairline across a large picture from taking for ever.
  area_ = std::max(static_cast<double>(pixels_inside(weights)), box.size().x * box.size().y / 32);
}

// One signal falls in each square of a lattice. That covers the shape more evenly than free draws, and keeps
// each walk short and in the cache.
formats::Raster<Wins> Signals::compete(const QuadGrid& grid, double count) {
  // A thin box has room for only one row of them.
  const double spacing = std::max(std::sqrt(area_ / count), std::max(box_.size().x, box_.size().y) / count);
  const int columns = static_cast<int>(box_.size().x / spacing) + 1;
  const int rows = static_cast<int>(box_.size().y / spacing) + 1;
  const Point step{box_.size().x / columns, box_.size().y / rows};
  formats::Raster<Wins> wins(grid.width + 1, grid.height + 1);
  Walker walker(grid, box_);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const std::uint32_t bits = draws_.next();
      const Point signal = box_.least + Point{(column + (bits & 0xffff) / 65536.0) * step.x,
                                              (row + (bits >> 16) / 65536.0) * step.y};
      const int level = weight_at(weights_, signal);
      if (level == 0) continue;
      // A grid's density follows only about the square root of its signals'.
      const double weight = level * level;
      const auto [x, y] = walker.nearest(signal);
      Wins& won = wins.at(x, y);
      won = {won.sum + signal * weight, won.weight + weight};
    }
  }
  return wins;
}

}  // namespace warpweave::grid
