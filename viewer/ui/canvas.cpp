// A canvas's cameras.
#include "viewer/ui/canvas.hpp"

#include <fmt/core.h>

#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {

double Canvas::take_zoom() {
  constexpr double for_a_notch = 1.25;
  const double notches = ImGui::IsItemHovered() ? ImGui::GetIO().MouseWheel : 0;
  return std::exchange(wished_zoom_, 1) * std::pow(for_a_notch, notches);
}

void Canvas::steer_flat(Pixel canvas, bool is_dragged) {
  const ImGuiIO& io = ImGui::GetIO();
  is_fitted_ |= std::exchange(canvas_, canvas) != canvas;
  if (is_fitted_) pan_ = Pan::fitting(canvas, view_);
  const Pan before = pan_;
  const Point cursor = ImGui::IsItemHovered() ? point_of(io.MousePos) - corner_ : Point(view_) / 2.0;
  if (const double factor = take_zoom(); factor != 1) pan_.zoom_by(factor, cursor, canvas, view_);
  if (exact_zoom_) {
    pan_.zoom_by(*exact_zoom_ / pan_.zoom, cursor, canvas, view_);
    pan_.zoom = *std::exchange(exact_zoom_, {});
  }
  if (is_dragged) pan_.drag(point_of(io.MouseDelta), canvas);
  is_fitted_ &= pan_.zoom == before.zoom && pan_.middle == before.middle;
}

void Canvas::steer_solid(const Scene& scene, bool is_turned, bool is_dragged) {
  const Point moved = point_of(ImGui::GetIO().MouseDelta);
  // A map that is being solved grows and shrinks a little, which must not shake the camera.
  const glm::vec3 size = scene.most - scene.least;
  const bool is_other_scene = glm::distance(size, scene_size_) > 0.25F * scene.radius();
  if (is_other_scene) scene_size_ = size;
  if (is_other_scene || is_fitted_) orbit_.fit(scene, view_);
  const Orbit before = orbit_;
  if (const double factor = take_zoom() * std::exchange(exact_zoom_, {}).value_or(1); factor != 1)
    orbit_.zoom_by(factor, scene);
  if (is_turned) orbit_.turn(moved);
  if (is_dragged) orbit_.drag(moved, view_);
  is_fitted_ &= orbit_ == before;
}

Layer Canvas::look_at(Renderer& renderer, Sight& sight, bool is_moved, bool is_dragged) {
  if (!shows_scene(sight)) {
    steer_flat(sight.canvas(), is_moved || is_dragged);
    return renderer.flat(sight, pan_.viewport(view_));
  }
  const std::shared_ptr<const Scene> scene = sight.scene();
  is_cut_short_ = scene->is_cut_short;
  steer_solid(*scene, is_moved && !is_dragged, is_dragged);
  const auto* const mosaic = dynamic_cast<Mosaic*>(&sight);
  std::optional<float> slice;
  if (mosaic && hidden_layers_ > 0) slice = static_cast<float>(top_layer(*mosaic) + 1) * scene->layer_height;
  if (!mosaic && shown_height_ < 1) slice = glm::mix(scene->least.y, scene->most.y, shown_height_);
  return renderer.solid(scene, orbit_, slice, view_, canvas_color);
}

void Canvas::draw(Gui& gui, Sight& sight, MapDocument* map, const Tools& tools) {
  if (failure_.first == sight.version()) return placeholder("This cannot be shown: " + failure_.second);
  corner_ = point_of(ImGui::GetCursorScreenPos());
  view_ = glm::max(Pixel(point_of(ImGui::GetContentRegionAvail())), 1);
  ImGui::InvisibleButton("canvas", to_imgui(view_),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  const ImGuiIO& io = ImGui::GetIO();
  const auto holds = [&](ImGuiMouseButton button) { return ImGui::IsItemActive() && io.MouseDown[button]; };
  const bool has_brush =
      map && map->shape().is_editable &&
      (tools.tool == Tools::Tool::erase || (tools.tool == Tools::Tool::paint && !tools.brush.empty()));
  const bool is_moved = holds(ImGuiMouseButton_Right) || (holds(ImGuiMouseButton_Left) && !has_brush);
  const bool is_dragged = holds(ImGuiMouseButton_Middle) || (is_moved && io.KeyShift);
  const Point cursor = point_of(io.MousePos) - corner_;
  const bool is_hovered = ImGui::IsItemHovered();

  auto* const mosaic = dynamic_cast<Mosaic*>(&sight);
  if (mosaic) mosaic->show_entropy(shows_entropy);
  try {
    if (has_brush) paint(*map, tools, cursor);
    gui.place(look_at(gui.renderer(), sight, is_moved, is_dragged), corner_, view_, canvas_color);
  } catch (const std::exception&) {
    failure_ = {sight.version(), notice_of_exception().text};
    return;
  }
  if (!mosaic) return;

  ImGui::PushClipRect(to_imgui(corner_), to_imgui(corner_ + Point(view_)), true);
  if (map && shows_windows) draw_windows(*mosaic, map->state().windows);
  const std::optional<Cell> place = is_hovered ? place_under(cursor, *mosaic) : std::nullopt;
  if (place) draw_brush(*place, *mosaic, has_brush ? tools.size : 1);
  ImGui::PopClipRect();
  if (place && stroke_.empty()) note_.draw(gui, *mosaic, *place, {corner_, corner_ + Point(view_)});
}

void Canvas::draw_slice_slider(Sight& sight) {
  const int steps = std::exchange(slice_steps_, 0);
  const auto* const mosaic = dynamic_cast<Mosaic*>(&sight);
  const int layers = mosaic ? mosaic->cells().depth : 0;
  if (layers == 1) return;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(ems(9));
  if (mosaic) {
    int shown = std::clamp(layers - hidden_layers_ + steps, 1, layers);
    ImGui::SliderInt("##slice", &shown, 1, layers, fmt::format("%d of {} layers", layers).c_str(),
                     ImGuiSliderFlags_AlwaysClamp);
    hidden_layers_ = layers - shown;
  } else {
    float percent = std::clamp(100 * shown_height_ + 5 * static_cast<float>(steps), 1.0F, 100.0F);
    ImGui::SliderFloat("##slice", &percent, 1, 100, "%.0f%% of height", ImGuiSliderFlags_AlwaysClamp);
    shown_height_ = percent / 100;
  }
  tooltip("Slice away what lies above (Page Up, Page Down). Strokes land on the top layer that shows.");
}

void Canvas::draw_controls(Sight& sight) {
  if (button("Fit", "Show all of it (F)")) fit();
  if (sight.has_scene() && sight.canvas().x > 0) {
    ImGui::SameLine();
    if (lit_button("3D", prefers_scene_, "Switch between the plan and the scene (3)")) flip();
  }
  if (shows_scene(sight)) {
    draw_slice_slider(sight);
    ImGui::SameLine();
    if (is_cut_short_) paragraph("too large to show whole", warning_color);
    return;
  }
  ImGui::SameLine();
  if (button("1:1", "One pixel of the screen for each of the map (1)")) zoom_to(1);
  ImGui::SameLine();
  ImGui::TextDisabled(pan_.zoom < 0.1 ? "%.2f%%" : "%.0f%%", 100 * pan_.zoom);
}

}  // namespace warpweave::viewer
