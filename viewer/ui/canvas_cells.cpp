// How a canvas finds, outlines and paints cells.
#include <numbers>

#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/maps/scene.hpp"
#include "viewer/ui/canvas.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

/// The middle of a cell.
glm::vec3 middle_of(const Mosaic& mosaic, const Cell& cell) {
  const model::Values& values = data_of(mosaic.model()).values;
  const formats::Vector at = model::position_of(values, mosaic.cells(), cell.x, cell.y, cell.z);
  return {at[0], at[1] + values.cell_size[1] / 2, at[2]};
}

/// Light on dark, so that it shows on any map.
void draw_outline(const std::vector<ImVec2>& points, Color color) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddPolyline(points.data(), static_cast<int>(points.size()), 0xa0000000, ImDrawFlags_Closed, 3.5);
  list.AddPolyline(points.data(), static_cast<int>(points.size()), color, ImDrawFlags_Closed, 1.5);
}

}  // namespace

std::optional<Cell> Canvas::place_under(Point pixel, Mosaic& mosaic) const {
  if (!shows_scene(mosaic)) {
    const std::optional<Pixel> place = mosaic.tiling()->place_at(pan_.viewport(view_).to_canvas()(pixel));
    return place ? std::optional(Cell{place->x, place->y}) : std::nullopt;
  }
  const int layer = top_layer(mosaic);
  const std::optional<glm::vec3> hit =
      orbit_.ground_under(pixel, middle_of(mosaic, {0, 0, layer}).y, *mosaic.scene(), view_);
  if (!hit) return std::nullopt;
  const formats::Vector& cell_size = data_of(mosaic.model()).values.cell_size;
  std::optional<Cell> nearest;
  float least = 0.75F * std::max(cell_size[0], cell_size[2]);
  for (Cell cell{0, 0, layer}; cell.y < mosaic.cells().height; ++cell.y) {
    for (cell.x = 0; cell.x < mosaic.cells().width; ++cell.x) {
      const float distance = glm::distance(middle_of(mosaic, cell), *hit);
      if (distance >= least) continue;
      least = distance;
      nearest = cell;
    }
  }
  return nearest;
}

void Canvas::draw_brush(const Cell& place, Mosaic& mosaic, int size) const {
  constexpr int corners = 40;
  std::vector<ImVec2> points;
  const bool is_solid = shows_scene(mosaic);
  const formats::Vector& cell_size = data_of(mosaic.model()).values.cell_size;
  // A disc of even size lies around a corner of its cell.
  const Point shift(size % 2 == 0 ? -0.5 : 0);
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = 2 * std::numbers::pi * corner / corners;
    const Point reach = shift + Point(std::cos(angle), std::sin(angle)) * (size / 2.0);
    std::optional<Point> pixel;
    if (is_solid) {
      pixel = orbit_.pixel_of(
          middle_of(mosaic, place) + glm::vec3(reach.x * cell_size[0], 0, reach.y * cell_size[2]),
          *mosaic.scene(), view_);
    } else {
      const Tiling& tiling = *mosaic.tiling();
      pixel = pan_.viewport(view_).to_canvas().inverse()(
          tiling.middle_of({place.x, place.y}) +
          (tiling.is_regular() ? tiling.to_canvas().linear * reach : reach * tiling.pitch()));
    }
    if (!pixel) return;
    points.push_back(to_imgui(corner_ + *pixel));
  }
  draw_outline(points, 0xffffffff);
}

void Canvas::draw_windows(Mosaic& mosaic, std::span<const WatchedWindow> windows) const {
  const Affine to_pixel = pan_.viewport(view_).to_canvas().inverse();
  for (const auto& [region, restarts, has_failed] : windows) {
    const Box box = Box{{region.x, region.y}, {region.x + region.width, region.y + region.height}}.within(
        {Pixel(0), {mosaic.cells().width, mosaic.cells().height}});
    if (box.is_empty()) continue;
    std::vector<ImVec2> points;
    if (shows_scene(mosaic)) {
      const int layer = std::clamp(region.z + region.depth - 1, 0, top_layer(mosaic));
      const Pixel last = box.end - 1;
      for (const Pixel cell : {box.first, Pixel(last.x, box.first.y), last, Pixel(box.first.x, last.y)}) {
        if (const auto pixel =
                orbit_.pixel_of(middle_of(mosaic, {cell.x, cell.y, layer}), *mosaic.scene(), view_))
          points.push_back(to_imgui(corner_ + *pixel));
      }
    } else {
      for (const Point point : mosaic.tiling()->outline_of(box))
        points.push_back(to_imgui(corner_ + to_pixel(point)));
    }
    if (points.empty()) continue;
    const Color color = has_failed ? failure_color : restarts > 0 ? warning_color : 0xffffffff;
    draw_outline(points, color);
    if (restarts == 0) continue;
    const std::string label = formats::counted(restarts, "restart");
    const Point at = point_of(points.back()) + 3.0;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(to_imgui(at), to_imgui(at + point_of(ImGui::CalcTextSize(label.c_str())) + 4.0),
                       0xd0000000);
    list.AddText(to_imgui(at + 2.0), color, label.c_str());
  }
}

void Canvas::stamp(const Cell& place, const Mosaic& mosaic, int size) {
  if (data_of(mosaic.model()).graph) size = 1;
  const Pixel last = Pixel(mosaic.cells().width, mosaic.cells().height) - 1;
  const Pixel first = glm::min(Pixel(place.x, place.y), last) - size / 2;
  const Box box = Box{first, first + size}.within({Pixel(0), last + 1});
  for (Pixel cell = box.first; cell.y < box.end.y; ++cell.y) {
    for (cell.x = box.first.x; cell.x < box.end.x; ++cell.x) {
      if (glm::distance(Point(cell - first) + 0.5, Point(size / 2.0)) <= size / 2.0 &&
          mosaic.piece_at({cell.x, cell.y, place.z}))
        stroke_.insert({cell.x, cell.y, place.z});
    }
  }
}

void Canvas::paint(MapDocument& map, const Tools& tools, Point pixel) {
  Mosaic& mosaic = *map.mosaic();
  const auto cells = [&] {
    std::vector<Cell> inside;
    for (const auto& [x, y, z] : stroke_) {
      // The map may have been reloaded during the stroke.
      if (x < mosaic.cells().width && y < mosaic.cells().height && z < mosaic.cells().depth)
        inside.push_back({x, y, z});
    }
    return inside;
  };
  if (!ImGui::IsItemActive() || !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    if (!stroke_.empty())
      map.paint(cells(), tools.tool == Tools::Tool::erase ? "*" : tools.brush, tools.overwrite, tools.fills);
    stroke_.clear();
    last_dab_.reset();
    return;
  }
  constexpr double pixels_between_dabs = 3;
  const std::size_t before = stroke_.size();
  const Point from = last_dab_.value_or(pixel);
  const int dabs = 1 + static_cast<int>(glm::distance(from, pixel) / pixels_between_dabs);
  for (int dab = 1; dab <= dabs; ++dab) {
    if (const std::optional<Cell> place = place_under(glm::mix(from, pixel, 1.0 * dab / dabs), mosaic))
      stamp(*place, mosaic, tools.size);
  }
  last_dab_ = pixel;
  if (stroke_.size() != before) mosaic.mark(Mosaic::Mark::stroke, cells());
}

}  // namespace warpweave::viewer
