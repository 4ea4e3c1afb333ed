#include "viewer/sight/cameras.hpp"

#include <cmath>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace warpweave::viewer {
namespace {

constexpr float field_of_view = 0.5F;
constexpr glm::vec3 up(0, 1, 0);
/// How much of the view a fitted picture or scene takes.
constexpr double fitted_share = 0.96;

}  // namespace

Pan Pan::fitting(Pixel canvas, Pixel view) {
  const Point factors = Point(view) / Point(canvas) * fitted_share;
  const double zoom = std::min(factors.x, factors.y);
  return {Point(canvas) / 2.0, std::floor(zoom) > 0.85 * zoom ? std::floor(zoom) : zoom};
}

Viewport Pan::viewport(Pixel view) const {
  return {view, glm::round(middle * zoom - Point(view) / 2.0) / zoom, zoom};
}

void Pan::zoom_by(double factor, Point cursor, Pixel canvas, Pixel view) {
  constexpr double nearest = 256;
  const Point from_middle = cursor - Point(view) / 2.0;
  const Point under_cursor = middle + from_middle / zoom;
  const double fitted = fitting(canvas, view).zoom;
  zoom = std::clamp(zoom * factor, std::min(fitted / 8, 1.0), std::max(nearest, fitted));
  middle = glm::clamp(under_cursor - from_middle / zoom, Point(0), Point(canvas));
}

void Pan::drag(Point pixels, Pixel canvas) {
  middle = glm::clamp(middle - pixels / zoom, Point(0), Point(canvas));
}

glm::vec3 Orbit::eye() const {
  return target + distance * glm::vec3(std::sin(yaw) * std::cos(pitch), std::sin(pitch),
                                       std::cos(yaw) * std::cos(pitch));
}

void Orbit::fit(const Scene& scene, Pixel view) {
  target = scene.middle();
  distance = scene.radius();
  const glm::mat4 turned = glm::lookAt(eye() - target, glm::vec3(0), up);
  const float slope = std::tan(field_of_view / 2) * static_cast<float>(fitted_share);
  for (int corner = 0; corner < 8; ++corner) {
    const glm::vec3 point =
        glm::mix(scene.least, scene.most, glm::vec3(corner & 1, corner >> 1 & 1, corner >> 2));
    const glm::vec4 seen = turned * glm::vec4(point - target, 0);
    const float aside = std::max(std::abs(seen.x) * static_cast<float>(view.y) / static_cast<float>(view.x),
                                 std::abs(seen.y));
    distance = std::max(distance, seen.z + aside / slope);
  }
}

void Orbit::turn(Point pixels) {
  constexpr double radians_a_pixel = 0.008;
  constexpr double steepest = 1.55;
  yaw -= static_cast<float>(pixels.x * radians_a_pixel);
  pitch = static_cast<float>(std::clamp(pitch + pixels.y * radians_a_pixel, -steepest, steepest));
}

void Orbit::drag(Point pixels, Pixel view) {
  const glm::vec3 ahead = glm::normalize(target - eye());
  const glm::vec3 right = glm::normalize(glm::cross(ahead, up));
  const glm::vec2 moved(pixels * (2.0 * distance * std::tan(field_of_view / 2) / view.y));
  target += glm::cross(right, ahead) * moved.y - right * moved.x;
}

void Orbit::zoom_by(double factor, const Scene& scene) {
  distance = std::clamp(distance / static_cast<float>(factor), scene.radius() / 100, scene.radius() * 40);
}

glm::mat4 Orbit::camera(const Scene& scene, Pixel view) const {
  const float to_middle = glm::length(eye() - scene.middle());
  const float reach = 1.1F * scene.radius();
  glm::mat4 projection =
      glm::perspectiveRH_ZO(field_of_view, static_cast<float>(view.x) / static_cast<float>(view.y),
                            std::max(to_middle - reach, std::min(distance, reach) / 20), to_middle + reach);
  projection[1][1] *= -1;
  return projection * glm::lookAt(eye(), target, up);
}

std::optional<glm::vec3> Orbit::ground_under(Point pixel, float height, const Scene& scene,
                                             Pixel view) const {
  const glm::vec4 far = glm::inverse(camera(scene, view)) * glm::vec4(pixel / Point(view) * 2.0 - 1.0, 1, 1);
  const glm::vec3 ray = glm::vec3(far) / far.w - eye();
  const float along = (height - eye().y) / ray.y;
  return along > 0 && std::isfinite(along) ? std::optional(eye() + ray * along) : std::nullopt;
}

std::optional<Point> Orbit::pixel_of(glm::vec3 point, const Scene& scene, Pixel view) const {
  const glm::vec4 seen = camera(scene, view) * glm::vec4(point, 1);
  return seen.w > 0 ? std::optional((Point(seen.x / seen.w, seen.y / seen.w) + 1.0) / 2.0 * Point(view))
                    : std::nullopt;
}

}  // namespace warpweave::viewer
