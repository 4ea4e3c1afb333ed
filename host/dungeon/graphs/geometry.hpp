#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

/// Upright rigid bodies, in glTF's axes: x to the east, y up and z to the south. Everything here is made of
/// the operations that IEEE 754 rounds exactly, so it is the same on every machine.
namespace warpweave::dungeon::graphs {

struct Vec {
  double x = 0;
  double y = 0;
  double z = 0;

  Vec operator+(const Vec& other) const { return {x + other.x, y + other.y, z + other.z}; }
  Vec operator-(const Vec& other) const { return {x - other.x, y - other.y, z - other.z}; }
  Vec operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
  double flat_square() const { return x * x + z * z; }
  double square() const { return flat_square() + y * y; }
  double length() const { return std::sqrt(square()); }
};

/// The least box, along the axes, around the points that it has covered.
struct Bounds {
  Vec least;
  Vec most;
  bool is_empty = true;

  void cover(const Vec& at) {
    if (is_empty) *this = {at, at, false};
    least = {std::min(least.x, at.x), std::min(least.y, at.y), std::min(least.z, at.z)};
    most = {std::max(most.x, at.x), std::max(most.y, at.y), std::max(most.z, at.z)};
  }
  Vec size() const { return most - least; }
};

/// In millionths of a degree, anticlockwise from the east as seen from above. Sums are exact.
using Angle = std::int32_t;
inline constexpr Angle degree = 1'000'000;
inline constexpr Angle half_turn = 180 * degree;
inline constexpr Angle full_turn = 360 * degree;

/// Takes up to one turn too many or too few.
constexpr Angle wrapped(Angle angle) {
  if (angle < 0) return angle + full_turn;
  return angle >= full_turn ? angle - full_turn : angle;
}
constexpr Angle angle_between(Angle a, Angle b) { return std::min(wrapped(a - b), wrapped(b - a)); }
constexpr double radians_of(Angle angle) { return angle * (3.14159265358979323846 / half_turn); }
constexpr double degrees_of(Angle angle) { return static_cast<double>(angle) / degree; }
Angle angle_of_degrees(double degrees);
/// The angle from the axis of `along` towards that of `across`.
Angle angle_of(double along, double across);

/// A turn about the vertical, then a move. As a connector's frame, its own x points out of the module.
struct Pose {
  Vec at;
  Angle yaw = 0;
  double cos = 1;
  double sin = 0;

  static Pose of(const Vec& at, Angle yaw);

  Vec turned(const Vec& v) const { return {cos * v.x + sin * v.z, v.y, cos * v.z - sin * v.x}; }
  Vec operator*(const Vec& local) const { return at + turned(local); }
  Pose operator*(const Pose& local) const {
    return {*this * local.at, wrapped(yaw + local.yaw), cos * local.cos - sin * local.sin,
            sin * local.cos + cos * local.sin};
  }
  Pose inverse() const {
    const Pose back{{}, wrapped(-yaw), cos, -sin};
    return {back.turned(at) * -1, back.yaw, cos, -sin};
  }
  Pose about_face() const { return {at, wrapped(yaw + half_turn), -cos, -sin}; }
};

/// What rounding may account for. Colliders that reach no further into each other only touch.
inline constexpr double contact = 1e-6;

/// How far two frames may differ and still count as one.
struct Tolerance {
  double distance = 0.1;
  Angle angle = degree;

  bool covers(const Pose& a, const Pose& b) const {
    return angle_between(a.yaw, b.yaw) <= angle &&
           (a.at - b.at).square() <= (distance + contact) * (distance + contact);
  }
};

struct Collider {
  bool is_sphere = false;
  /// Of its middle.
  Pose pose;
  /// Half its size along its own axes. A sphere has its radius in each.
  Vec half;
};

/// Each collider belongs to a body of that pose.
bool overlap(const Collider& a, const Pose& of_a, const Collider& b, const Pose& of_b);

}  // namespace warpweave::dungeon::graphs
