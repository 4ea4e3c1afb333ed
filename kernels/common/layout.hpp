#pragma once

#include "kernels/common/shared.hpp"

namespace warpweave::kernels {

inline constexpr int axes = 3;
inline constexpr int max_lattice_directions = 6;

struct Point {
  int x = 0;
  int y = 0;
  int z = 0;

  WW_SHARED int& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  WW_SHARED int operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  WW_SHARED Point operator+(const Point& other) const { return {x + other.x, y + other.y, z + other.z}; }
  WW_SHARED bool operator==(const Point& other) const { return x == other.x && y == other.y && z == other.z; }
  WW_SHARED i64 volume() const { return i64{x} * y * z; }
};

/// Calls `visit(point)` for each point of a box with its corner at the origin, in reading order.
template <class Visit>
inline void for_each_point(const Point& extent, Visit visit) {
  for (int z = 0; z < extent.z; ++z) {
    for (int y = 0; y < extent.y; ++y) {
      for (int x = 0; x < extent.x; ++x) visit(Point{x, y, z});
    }
  }
}

/// Finds a cell's entry in an array. An axis along which nothing changes has stride 0.
struct Strides {
  i64 x = 0;
  i64 y = 0;
  i64 z = 0;

  WW_SHARED i64 operator()(const Point& point) const { return point.x * x + point.y * y + point.z * z; }
  WW_SHARED bool uniform() const { return (x | y | z) == 0; }
};

/// The strides of an array of `extent` entries that repeats along each axis of extent 1.
inline Strides strides_of(const Point& extent) {
  return {extent.x > 1 ? 1 : 0, extent.y > 1 ? i64{extent.x} : 0,
          extent.z > 1 ? i64{extent.x} * extent.y : 0};
}

/// The cells of a map and how they touch. A graph is one row of cells with no `directions`.
struct Layout {
  Point size;
  Point wraps;  ///< 1 along each axis that wraps.
  int directions = 0;
  /// On a hex lattice, the steps depend on whether the coordinate along one axis is odd.
  Point stagger;
  Point steps[2][max_lattice_directions];

  WW_SHARED i64 cells() const { return size.volume(); }
  WW_SHARED i64 index(const Point& point) const {
    return (i64{point.z} * size.y + point.y) * size.x + point.x;
  }
  WW_SHARED int parity(const Point& point) const {
    return ((point.x & stagger.x) | (point.y & stagger.y)) & 1;
  }
  WW_SHARED Point step(const Point& from, int direction) const {
    return from + steps[parity(from)][direction];
  }

  /// Brings a point that is less than one map size outside back in, along the axes that wrap.
  WW_SHARED Point wrapped(const Point& point) const {
    return {wrapped(point.x, size.x * wraps.x), wrapped(point.y, size.y * wraps.y),
            wrapped(point.z, size.z * wraps.z)};
  }

  WW_SHARED bool holds(const Point& point) const {
    return static_cast<u32>(point.x) < static_cast<u32>(size.x) &&
           static_cast<u32>(point.y) < static_cast<u32>(size.y) &&
           static_cast<u32>(point.z) < static_cast<u32>(size.z);
  }

 private:
  WW_SHARED static int wrapped(int value, int period) {
    return value < 0 ? value + period : value >= period ? value - period : value;
  }
};

}  // namespace warpweave::kernels
