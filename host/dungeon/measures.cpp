#include "host/dungeon/measures.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>

namespace warpweave::dungeon {
namespace {

Waypoint stride_between(const Waypoint& from, const Waypoint& to) {
  return {to.x - from.x, to.y - from.y, to.z - from.z};
}

double dot_product(const Waypoint& a, const Waypoint& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

double degrees_between(const Waypoint& a, const Waypoint& b) {
  const Waypoint cross{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  return std::atan2(std::sqrt(dot_product(cross, cross)), dot_product(a, b)) * 180 / std::numbers::pi;
}

}  // namespace

double spread_of(std::span<const Footprint> parts) {
  if (parts.empty()) return 0;
  double left = parts.front().x;
  double top = parts.front().y;
  double right = left;
  double bottom = top;
  for (const Footprint& part : parts) {
    left = std::min(left, part.x);
    top = std::min(top, part.y);
    right = std::max(right, part.x + part.width);
    bottom = std::max(bottom, part.y + part.height);
  }
  return (right - left) * (bottom - top);
}

double length_of(std::span<const Waypoint> path) {
  double length = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Waypoint stride = stride_between(path[i - 1], path[i]);
    length += std::sqrt(dot_product(stride, stride));
  }
  return length;
}

double linearity_of(std::span<const Waypoint> path) {
  double degrees = 0;
  std::optional<Waypoint> heading;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Waypoint stride = stride_between(path[i - 1], path[i]);
    if (dot_product(stride, stride) == 0) continue;
    if (heading) degrees += degrees_between(*heading, stride);
    heading = stride;
  }
  // Libraries differ in the last bits of an arc tangent.
  return std::round(degrees * 1000) / 1000;
}

}  // namespace warpweave::dungeon
