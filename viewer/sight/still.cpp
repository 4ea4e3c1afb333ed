#include "viewer/sight/still.hpp"

#include "host/model/maps/drawing.hpp"
#include "host/model/maps/thumbnail.hpp"

namespace warpweave::viewer {

Still::Still(formats::Image picture, std::function<Scene()> make_scene)
    : picture_(std::move(picture)),
      pyramid_({picture_.width, picture_.height},
               [this](Pixel first, std::span<Color> row) {
                 std::copy_n(&picture_.at(first.x, first.y), row.size(), row.begin());
               }),
      make_scene_(std::move(make_scene)) {
  pyramid_.refresh({Pixel(0), {picture_.width, picture_.height}});
}

Excerpt Still::excerpt(const Viewport& viewport, int max_side) {
  return pyramid_.excerpt(viewport.size, viewport.to_canvas(), max_side);
}

std::shared_ptr<const Scene> Still::scene() {
  if (!scene_) scene_ = std::make_shared<Scene>(make_scene_());
  return scene_;
}

formats::Image Still::thumbnail(int side, Color background) {
  if (picture_.items.empty()) return {side, side, background};
  return model::thumbnail(model::drawing_of(picture_), {side, side}, background);
}

void Still::redraw(const formats::Drawing& drawing, int top, int end) {
  const Box lines = Box{{0, top}, {picture_.width, end}}.within({Pixel(0), canvas()});
  for (int y = lines.first.y; y < lines.end.y; ++y)
    std::copy_n(drawing.line(y).begin(), picture_.width, &picture_.at(0, y));
  pyramid_.refresh(lines);
  touch();
}

}  // namespace warpweave::viewer
