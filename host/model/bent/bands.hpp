#pragma once

#include "host/formats/raster.hpp"
#include "host/grid/geometry.hpp"
#include "host/model/placement.hpp"

/// Pictures of a grid, which are painted a band at a time, with several samples for each pixel.
namespace warpweave::grid {

/// Its places are in samples, counted from the top left corner of the whole picture.
struct Band {
  formats::Image samples;
  int top = 0;
  /// Those that reach into it, row after row.
  std::span<const model::Spot> cells;

  /// Calls `visit(x, y, unit)` for each sample inside `quad`, with its place in `samples` and in the unit
  /// square. Quads that share an edge leave no sample between them.
  template <class Visit>
  void fill(const Quad& quad, Visit visit) const {
    // The map is inverted at most this many samples apart, and taken as linear in between.
    constexpr int stride = 8;
    const Box box(quad.corners);
    const int end = std::min(top + samples.height, sample_at(box.most.y));
    for (int y = std::max(top, sample_at(box.least.y)); y < end; ++y) {
      const std::array<int, 4> edges = crossings(quad, y + 0.5);
      for (int edge = 0; edge < 4; edge += 2) {
        for (int x = edges[edge]; x < edges[edge + 1]; x += stride) {
          const int last = std::min(stride, edges[edge + 1] - x) - 1;
          const Point from = quad.unit_of({x + 0.5, y + 0.5});
          const Point step =
              last == 0 ? Point() : (quad.unit_of({x + last + 0.5, y + 0.5}) - from) * (1.0 / last);
          for (int i = 0; i <= last; ++i) visit(x + i, y - top, from + step * i);
        }
      }
    }
  }

 private:
  /// The first sample whose middle is at or past `place`.
  static int sample_at(double place) { return static_cast<int>(std::ceil(place - 0.5)); }
  /// Where the line enters and leaves the quad, at most twice.
  std::array<int, 4> crossings(const Quad& quad, double y) const;
};

/// `reach(x, y)` gives the box of a cell in samples, and `paint` fills a band that is clear.
formats::Drawing draw_in_bands(const QuadGrid& grid, Size canvas, int samples_a_side,
                               const std::function<Box(int x, int y)>& reach,
                               std::function<void(Band&)> paint);

/// A mean of colours, in which clear ones count only towards the alpha.
class ColorMean {
 public:
  void add(formats::Color color);
  formats::Color color() const;

 private:
  std::array<std::int64_t, 4> sums_{};
  int count_ = 0;
};

}  // namespace warpweave::grid
