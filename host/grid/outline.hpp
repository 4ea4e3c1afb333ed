#pragma once

#include "host/grid/geometry.hpp"
#include "host/grid/shape.hpp"

namespace warpweave::grid {

/// The outer edges of a shape's parts, as polygons without the steps of its pixels.
class Outline {
 public:
  /// Leaves out holes, and specks beside much larger parts. A very ragged shape is outlined as if its pixels
  /// were larger. Some pixel must weigh more than 0.
  explicit Outline(const Weights& weights);

  Point nearest(Point point) const;
  std::span<const Point> corners() const { return corners_; }
  /// Those of the largest part, clockwise.
  std::span<const Point> main_corners() const { return corners().first(main_count_); }

 private:
  /// Both give false, and leave the outline unfinished, once it has too many corners.
  bool follow(const Weights& weights);
  bool add(std::span<const Point> loop, double tolerance);

  std::vector<Point> corners_;
  /// For each corner, the other end of the side that starts there.
  std::vector<Point> ends_;
  std::size_t main_count_ = 0;
};

}  // namespace warpweave::grid
