#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "warpweave/quad_grid.hpp"

// All of this folder keeps to + - * / and square roots, which give the same bits on every machine.
namespace warpweave {

inline QuadGrid::Point operator+(QuadGrid::Point a, QuadGrid::Point b) { return {a.x + b.x, a.y + b.y}; }
inline QuadGrid::Point operator-(QuadGrid::Point a, QuadGrid::Point b) { return {a.x - b.x, a.y - b.y}; }
inline QuadGrid::Point operator*(QuadGrid::Point a, double factor) { return {a.x * factor, a.y * factor}; }

namespace grid {

using Point = QuadGrid::Point;

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double squared(Point a) { return dot(a, a); }
inline double length(Point a) { return std::sqrt(squared(a)); }
/// Exact at both ends.
inline Point mix(Point from, Point to, double share) { return from * (1 - share) + to * share; }

inline Point nearest_on_segment(Point from, Point to, Point point) {
  const double span = squared(to - from);
  return span == 0 ? from : mix(from, to, std::clamp(dot(point - from, to - from) / span, 0.0, 1.0));
}

struct Box {
  /// There must be a point.
  explicit Box(std::span<const Point> points) : least(points.front()), most(least) {
    for (const Point point : points) {
      least = {std::min(least.x, point.x), std::min(least.y, point.y)};
      most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    }
  }
  Point size() const { return most - least; }

  Point least;
  Point most;
};

/// The bilinear map from the unit square to a quadrilateral.
struct Quad {
  /// Those of (0, 0), (1, 0), (1, 1) and (0, 1).
  std::array<Point, 4> corners;

  Point at(Point unit) const {
    return mix(mix(corners[0], corners[1], unit.x), mix(corners[3], corners[2], unit.x), unit.y);
  }
  /// The derivatives along the unit square's axes.
  Point across(Point unit) const { return mix(corners[1] - corners[0], corners[2] - corners[3], unit.y); }
  Point down(Point unit) const { return mix(corners[3] - corners[0], corners[2] - corners[1], unit.x); }
  /// Negative if it is mirrored.
  double area() const { return cross(corners[2] - corners[0], corners[3] - corners[1]) / 2; }

  /// The place in the unit square that `at` takes to `point`, or one on its edge for a point outside.
  Point unit_of(Point point) const {
    const Point side = corners[1] - corners[0];
    const Point fall = corners[3] - corners[0];
    const Point twist = corners[2] - corners[3] - side;
    const Point offset = point - corners[0];
    const double a = cross(twist, fall);
    const double b = cross(side, fall) + cross(offset, twist);
    const double c = cross(offset, side);
    // This form of the quadratic's root stays exact as the quad becomes a parallelogram.
    const double divisor = b + std::copysign(std::sqrt(std::max(0.0, b * b - 4 * a * c)), area());
    const double v = divisor != 0 ? -2 * c / divisor : a != 0 ? -b / a : 0;
    const Point row = side + twist * v;
    const double u = dot(offset - fall * v, row) / squared(row);
    return {u > 0 ? std::min(u, 1.0) : 0, v > 0 ? std::min(v, 1.0) : 0};
  }

  /// 1 for a square, less as its worst corner is sheared or stretched, and at most 0 if it is not convex and
  /// clockwise.
  double quality() const {
    double worst = 1;
    for (int corner = 0; corner < 4; ++corner) {
      const Point ahead = corners[(corner + 1) % 4] - corners[corner];
      const Point behind = corners[(corner + 3) % 4] - corners[corner];
      const double sides = squared(ahead) + squared(behind);
      worst = std::min(worst, sides > 0 ? 2 * cross(ahead, behind) / sides : 0);
    }
    return worst;
  }
};

inline Quad quad_of(const QuadGrid& grid, int x, int y) {
  return {{grid.at(x, y), grid.at(x + 1, y), grid.at(x + 1, y + 1), grid.at(x, y + 1)}};
}

/// Calls `visit(x, y)` for each cell, row after row.
template <class Visit>
void for_each_cell(const QuadGrid& grid, Visit visit) {
  for (int y = 0; y < grid.height; ++y) {
    for (int x = 0; x < grid.width; ++x) visit(x, y);
  }
}

template <class Visit>
void for_each_point(const QuadGrid& grid, Visit visit) {
  for (int y = 0; y <= grid.height; ++y) {
    for (int x = 0; x <= grid.width; ++x) visit(x, y);
  }
}

inline bool is_on_rim(const QuadGrid& grid, int x, int y) {
  return x == 0 || y == 0 || x == grid.width || y == grid.height;
}

/// Negative if the grid is mirrored.
inline double area_of(const QuadGrid& grid) {
  double area = 0;
  for_each_cell(grid, [&](int x, int y) { area += quad_of(grid, x, y).area(); });
  return area;
}

}  // namespace grid
}  // namespace warpweave
