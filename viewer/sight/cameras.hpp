#pragma once

#include <optional>

#include "viewer/sight/scene.hpp"

namespace warpweave::viewer {

/// Looks at a flat picture.
struct Pan {
  /// The canvas's point in the middle of the view.
  Point middle{0};
  double zoom = 1;

  /// Shows all of the canvas. It enlarges by a whole factor where that leaves little room unused.
  static Pan fitting(Pixel canvas, Pixel view);

  /// The canvas lies on whole pixels, which keeps it crisp.
  Viewport viewport(Pixel view) const;
  /// Keeps the canvas's point under `cursor` where it is.
  void zoom_by(double factor, Point cursor, Pixel canvas, Pixel view);
  void drag(Point pixels, Pixel canvas);
};

/// Looks at a point of a scene from around it.
struct Orbit {
  glm::vec3 target{0};
  /// In radians: from the south towards the east, and up from the ground.
  float yaw = 0.6F;
  float pitch = 0.7F;
  float distance = 1;

  /// Shows all of the scene from this side.
  void fit(const Scene& scene, Pixel view);
  void turn(Point pixels);
  void drag(Point pixels, Pixel view);
  void zoom_by(double factor, const Scene& scene);

  glm::vec3 eye() const;
  /// To Vulkan's clip space.
  glm::mat4 camera(const Scene& scene, Pixel view) const;
  /// Where the ray through a pixel meets the level plane at `height`.
  std::optional<glm::vec3> ground_under(Point pixel, float height, const Scene& scene, Pixel view) const;
  /// Nothing for a point behind the eye.
  std::optional<Point> pixel_of(glm::vec3 point, const Scene& scene, Pixel view) const;

  bool operator==(const Orbit& other) const = default;
};

}  // namespace warpweave::viewer
