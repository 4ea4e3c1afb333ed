#pragma once

#include "viewer/sight/pyramid.hpp"

namespace warpweave::viewer {

/// A finished picture, a finished scene, or both.
class Still : public Sight {
 public:
  static constexpr std::int64_t max_pixels = std::int64_t{1} << 28;

  /// `make_scene` is called once, and only if the scene is asked for.
  explicit Still(formats::Image picture, std::function<Scene()> make_scene = {});
  Still(const Still&) = delete;
  Still& operator=(const Still&) = delete;

  Pixel canvas() const override { return {picture_.width, picture_.height}; }
  Excerpt excerpt(const Viewport& viewport, int max_side) override;
  bool has_scene() const override { return static_cast<bool>(make_scene_); }
  std::shared_ptr<const Scene> scene() override;
  formats::Image thumbnail(int side, Color background) override;

  /// Takes over the lines from `top` to before `end` of a drawing of the same size.
  void redraw(const formats::Drawing& drawing, int top, int end);

 private:
  formats::Image picture_;
  Pyramid pyramid_;
  std::function<Scene()> make_scene_;
  std::shared_ptr<const Scene> scene_;
};

}  // namespace warpweave::viewer
