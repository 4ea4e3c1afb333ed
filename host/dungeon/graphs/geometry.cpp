#include "host/dungeon/graphs/geometry.hpp"

#include <utility>

namespace warpweave::dungeon::graphs {
namespace {

constexpr Angle quarter_turn = 90 * degree;

/// By Taylor's series, since libm's last digit differs between machines. Up to a quarter turn.
double sine(Angle angle) {
  if (angle == quarter_turn) return 1;
  const double x = radians_of(angle);
  double sum = 1;
  for (int power = 23; power > 1; power -= 2) sum = 1 - sum * x * x / (power * (power - 1));
  return x * sum;
}

/// `b` is in the frame of the box `a`.
bool box_meets(const Vec& a, const Collider& b) {
  const Vec& at = b.pose.at;
  if (b.is_sphere) {
    const Vec outside{std::max(std::abs(at.x) - a.x, 0.0), std::max(std::abs(at.y) - a.y, 0.0),
                      std::max(std::abs(at.z) - a.z, 0.0)};
    return outside.length() < b.half.x - contact;
  }
  // Upright boxes are apart if the vertical or one of their four level axes separates them.
  const double cos = std::abs(b.pose.cos);
  const double sin = std::abs(b.pose.sin);
  const Vec back = b.pose.inverse().at;
  return std::abs(at.y) < a.y + b.half.y - contact &&
         std::abs(at.x) < a.x + cos * b.half.x + sin * b.half.z - contact &&
         std::abs(at.z) < a.z + sin * b.half.x + cos * b.half.z - contact &&
         std::abs(back.x) < b.half.x + cos * a.x + sin * a.z - contact &&
         std::abs(back.z) < b.half.z + sin * a.x + cos * a.z - contact;
}

}  // namespace

Angle angle_of_degrees(double degrees) {
  return wrapped(static_cast<Angle>(std::round(std::fmod(degrees, 360) * degree)));
}

Angle angle_of(double along, double across) {
  const auto overshoot = [&](Angle angle) {
    return sine(angle) * std::abs(along) - sine(quarter_turn - angle) * std::abs(across);
  };
  Angle low = 0;
  Angle high = quarter_turn;
  while (high - low > 1) {
    const Angle middle = (low + high) / 2;
    (overshoot(middle) < 0 ? low : high) = middle;
  }
  Angle angle = -overshoot(low) <= overshoot(high) ? low : high;
  if (along < 0) angle = half_turn - angle;
  return wrapped(across < 0 ? -angle : angle);
}

Pose Pose::of(const Vec& at, Angle yaw) {
  Pose pose{at, yaw, sine(quarter_turn - yaw % quarter_turn), sine(yaw % quarter_turn)};
  for (int quarter = 0; quarter < yaw / quarter_turn; ++quarter)
    pose.sin = std::exchange(pose.cos, -pose.sin);
  return pose;
}

bool overlap(const Collider& a, const Pose& of_a, const Collider& b, const Pose& of_b) {
  if (a.is_sphere && !b.is_sphere) return overlap(b, of_b, a, of_a);
  const Collider seen{b.is_sphere, (of_a * a.pose).inverse() * (of_b * b.pose), b.half};
  if (a.is_sphere) return seen.pose.at.length() < a.half.x + b.half.x - contact;
  return box_meets(a.half, seen);
}

}  // namespace warpweave::dungeon::graphs
