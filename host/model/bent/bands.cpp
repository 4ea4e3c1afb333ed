#include "host/model/bent/bands.hpp"

namespace warpweave::grid {
using formats::Color;
namespace {

class BandedPicture {
 public:
  BandedPicture(const QuadGrid& grid, Size canvas, int samples_a_side,
                const std::function<Box(int x, int y)>& reach, std::function<void(Band&)> paint)
      : side_(samples_a_side),
        lines_(std::clamp((1 << 22) / (canvas.width * side_ * side_), 1, 128 / side_)),
        paint_(std::move(paint)),
        cells_((canvas.height + lines_ - 1) / lines_),
        line_(canvas.width) {
    const auto band_at = [&](double y) {
      return std::clamp(static_cast<int>(y) / (lines_ * side_), 0, static_cast<int>(cells_.size()) - 1);
    };
    for_each_cell(grid, [&](int x, int y) {
      const Box box = reach(x, y);
      for (int band = band_at(box.least.y); band <= band_at(box.most.y); ++band)
        cells_[band].push_back({x, y});
    });
    band_.samples = formats::Image(canvas.width * side_, lines_ * side_);
  }

  std::span<const Color> operator()(int y) {
    if (y / lines_ != held_) {
      held_ = y / lines_;
      std::fill(band_.samples.items.begin(), band_.samples.items.end(), 0);
      band_.top = held_ * band_.samples.height;
      band_.cells = cells_[held_];
      paint_(band_);
    }
    for (int x = 0; x < std::ssize(line_); ++x) line_[x] = pixel(x * side_, y % lines_ * side_);
    return line_;
  }

 private:
  Color pixel(int left, int top) const {
    const auto for_each_sample = [&](auto visit) {
      for (int y = top; y < top + side_; ++y) {
        for (int x = left; x < left + side_; ++x) visit(band_.samples.at(x, y));
      }
    };
    const Color first = band_.samples.at(left, top);
    Color differences = 0;
    for_each_sample([&](Color sample) { differences |= sample ^ first; });
    if (differences == 0) return first;
    ColorMean mean;
    for_each_sample([&](Color sample) { mean.add(sample); });
    return mean.color();
  }

  int side_;
  /// Of a band, in pixels.
  int lines_;
  std::function<void(Band&)> paint_;
  std::vector<std::vector<model::Spot>> cells_;
  Band band_;
  int held_ = -1;
  std::vector<Color> line_;
};

}  // namespace

std::array<int, 4> Band::crossings(const Quad& quad, double y) const {
  std::array<int, 4> places{};
  int count = 0;
  for (int side = 0; side < 4; ++side) {
    // Both quads of an edge take its ends in the same order, and so get the same bits.
    Point upper = quad.corners[side];
    Point lower = quad.corners[(side + 1) % 4];
    if (upper.y > lower.y) std::swap(upper, lower);
    if (y < upper.y || y >= lower.y) continue;
    places[count] = std::clamp(sample_at(upper.x + (lower.x - upper.x) * (y - upper.y) / (lower.y - upper.y)),
                               0, samples.width);
    for (int i = count++; i > 0 && places[i] < places[i - 1]; --i) std::swap(places[i], places[i - 1]);
  }
  return places;
}

formats::Drawing draw_in_bands(const QuadGrid& grid, Size canvas, int samples_a_side,
                               const std::function<Box(int x, int y)>& reach,
                               std::function<void(Band&)> paint) {
  return {canvas.width, canvas.height, BandedPicture(grid, canvas, samples_a_side, reach, std::move(paint))};
}

void ColorMean::add(Color color) {
  const std::int64_t alpha = formats::channel(color, 3);
  for (int index = 0; index < 3; ++index) sums_[index] += alpha * formats::channel(color, index);
  sums_[3] += alpha;
  ++count_;
}

Color ColorMean::color() const {
  if (sums_[3] == 0) return 0;
  Color mean = static_cast<Color>((sums_[3] + count_ / 2) / count_) << 24;
  for (int index = 0; index < 3; ++index) mean |= (sums_[index] + sums_[3] / 2) / sums_[3] << (8 * index);
  return mean;
}

}  // namespace warpweave::grid
