#pragma once

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat2x2.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <utility>

#include "host/formats/raster.hpp"

namespace warpweave::viewer {

using formats::Color;
using Pixel = glm::ivec2;
using Point = glm::dvec2;

/// From `first` to before `end`.
struct Box {
  Pixel first{0};
  Pixel end{0};

  Pixel size() const { return glm::max(end - first, 0); }
  bool is_empty() const { return end.x <= first.x || end.y <= first.y; }
  bool holds(Pixel pixel) const {
    return pixel.x >= first.x && pixel.y >= first.y && pixel.x < end.x && pixel.y < end.y;
  }
  Box within(const Box& other) const { return {glm::max(first, other.first), glm::min(end, other.end)}; }
  Box grown(int by) const { return {first - by, end + by}; }
  void add(Pixel pixel) {
    *this = is_empty() ? Box{pixel, pixel + 1} : Box{glm::min(first, pixel), glm::max(end, pixel + 1)};
  }
};

struct Affine {
  glm::dmat2 linear{1};
  Point offset{0};

  static Affine scaling(Point factors, Point offset = Point(0)) {
    return {{factors.x, 0, 0, factors.y}, offset};
  }

  Point operator()(Point point) const { return linear * point + offset; }
  /// `first`, and then this.
  Affine operator*(const Affine& first) const { return {linear * first.linear, (*this)(first.offset)}; }
  Affine inverse() const { return {glm::inverse(linear), -(glm::inverse(linear) * offset)}; }

  /// The whole numbers around where a rectangle lands.
  Box box_around(Point from, Point to) const {
    constexpr double farthest = 1 << 30;
    Box box;
    for (const Point corner : {from, to, Point(from.x, to.y), Point(to.x, from.y)})
      box.add(glm::floor(glm::clamp((*this)(corner), -farthest, farthest)));
    return box;
  }
};

/// What a box of pixels shows of a flat picture, its canvas.
struct Viewport {
  Pixel size{0};
  /// The canvas's point at the top left corner.
  Point origin{0};
  /// Pixels for each of the canvas's.
  double zoom = 1;

  Affine to_canvas() const { return Affine::scaling(Point(1 / zoom), origin); }
  bool operator==(const Viewport& other) const = default;
};

/// From 0 to 1.
inline glm::vec4 channels_of(Color color) {
  return glm::vec4(color & 0xff, color >> 8 & 0xff, color >> 16 & 0xff, color >> 24) / 255.0F;
}

inline Color color_of(glm::vec4 channels) {
  const glm::uvec4 bytes(glm::clamp(channels, 0.0F, 1.0F) * 255.0F + 0.5F);
  return bytes.r | bytes.g << 8 | bytes.b << 16 | bytes.a << 24;
}

/// A mean in which a colour counts by its alpha too.
class MeanColor {
 public:
  void add(Color color, float weight = 1) {
    const glm::vec4 channels = channels_of(color);
    sum_ += glm::vec4(glm::vec3(channels), 1) * (channels.a * weight);
    total_ += weight;
  }
  Color color() const { return sum_.a > 0 ? color_of({glm::vec3(sum_) / sum_.a, sum_.a / total_}) : 0; }

 private:
  glm::vec4 sum_{0};
  float total_ = 0;
};

/// The tint's alpha is its strength. The colour keeps its own.
inline Color tinted(Color color, Color tint) {
  if (formats::is_clear(tint)) return color;
  const glm::vec4 own = channels_of(color);
  const glm::vec4 other = channels_of(tint);
  return color_of({glm::mix(glm::vec3(own), glm::vec3(other), other.a), own.a});
}

}  // namespace warpweave::viewer
