#include "viewer/ui/rules_view.hpp"

#include "host/model/art.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

/// Far from those before it.
Color color_for_meta_tile(std::size_t number) {
  constexpr float golden_turn = 0.618F;
  return ImColor::HSV(std::fmod(golden_turn * static_cast<float>(number), 1.0F), 0.6F, 0.85F);
}

void draw_cut(Lesson& lesson) {
  std::array<int, 2> size = lesson.draft().tile_size;
  int margin = lesson.draft().margin;
  int spacing = lesson.draft().spacing;
  const auto pair = [](const char* name, const char* help, int& first, int& second, int least) {
    ImGui::PushID(name);
    field(name);
    ImGui::PushItemWidth(share_of_row(2));
    ImGui::SetNextItemWidth(share_of_row(2));
    bool has_changed = number_input("##first", first, least, model::Art::max_side);
    tooltip(help);
    ImGui::SameLine();
    has_changed |= number_input("##second", second, least, model::Art::max_side);
    tooltip(help);
    ImGui::PopItemWidth();
    ImGui::PopID();
    return has_changed;
  };
  const bool has_new_size = pair("Tile size", "Width and height, in pixels", size[0], size[1], 1);
  if (!pair("Gaps", "Pixels around all tiles, and between two", margin, spacing, 0) && !has_new_size) return;
  Draft& draft = lesson.change();
  draft.tile_size = size;
  draft.margin = margin;
  draft.spacing = spacing;
}

}  // namespace

void RulesView::keep_within(const Draft& draft) {
  if (brush_ >= std::ssize(draft.items)) brush_ = 0;
  if (layer_ >= std::ssize(draft.items) || draft.items[layer_].place) layer_ = 0;
  if (!ImGui::IsAnyItemActive()) has_step_ = false;
}

void RulesView::draw_atlas(Gui& gui, Lesson& lesson) {
  heading("1. Cut tiles from the atlas");
  draw_cut(lesson);
  hint("Click a tile to take it, and to paint with it.");
  ImGui::BeginChild("atlas", {0, 0}, false,
                    ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_AlwaysVerticalScrollbar);
  const Point pixels(lesson.atlas()->width, lesson.atlas()->height);
  const Point tile = lesson.box_of(Pixel(0)).size();
  const double zoom =
      std::clamp(ImGui::GetContentRegionAvail().x / pixels.x, ems(1.4) / tile.x, ems(5) / tile.x);
  const Point corner = point_of(ImGui::GetCursorScreenPos());
  gui.place(lesson.atlas(), corner, pixels * zoom, canvas_color);
  const bool is_clicked = ImGui::InvisibleButton("tiles", to_imgui(pixels * zoom));
  const auto outline = [&](Pixel place, Color color, float thickness) {
    const Box box = lesson.box_of(place);
    ImGui::GetWindowDrawList()->AddRect(to_imgui(corner + Point(box.first) * zoom),
                                        to_imgui(corner + Point(box.end) * zoom), color, 0, 0, thickness);
  };
  const Draft& draft = lesson.draft();
  const Point pitch = (tile + 1.0 * draft.spacing) * zoom;
  const Point scrolled(ImGui::GetScrollX(), ImGui::GetScrollY());
  const Box seen =
      Box{scrolled / pitch, (scrolled + point_of(ImGui::GetWindowSize())) / pitch}.grown(1).within(
          {Pixel(0), lesson.atlas_tiles()});
  for (int y = seen.first.y; y < seen.end.y; ++y) {
    for (int x = seen.first.x; x < seen.end.x; ++x) outline({x, y}, 0x60000000, 1);
  }
  for (int item = 0; item < std::ssize(draft.items); ++item) {
    if (const auto& place = draft.items[item].place)
      outline({(*place)[0], (*place)[1]}, item == brush_ ? 0xffffffff : accent_color,
              item == brush_ ? 3 : 1.5);
  }
  const Pixel hovered = glm::floor(((point_of(ImGui::GetMousePos()) - corner) / zoom - 1.0 * draft.margin) /
                                   (tile + 1.0 * draft.spacing));
  if ((ImGui::IsItemHovered() || is_clicked) && Box{Pixel(0), lesson.atlas_tiles()}.holds(hovered)) {
    outline(hovered, 0xffffffff, 1.5);
    if (is_clicked) {
      Draft changed = draft;
      brush_ = changed.add_tile({hovered.x, hovered.y});
      if (changed.items.size() > draft.items.size()) lesson.change() = std::move(changed);
    }
  }
  ImGui::EndChild();
}

void RulesView::draw_chosen(Lesson& lesson) {
  const auto edited = [&]() -> Draft::Item& {
    return (std::exchange(has_step_, true) ? lesson.amend() : lesson.change()).items[brush_];
  };
  const Draft::Item item = lesson.draft().items[brush_];
  ImGui::PushID(brush_);
  field("Name");
  if (std::string name = item.name; text_input("##name", name)) edited().name = name;
  if (!item.place) {
    field("Colour");
    ImVec4 color = ImGui::ColorConvertU32ToFloat4(item.color);
    if (ImGui::ColorEdit3("##color", &color.x, ImGuiColorEditFlags_DisplayHex))
      edited().color = ImGui::ColorConvertFloat4ToU32(color);
  }
  ImGui::PopID();
  const float width = share_of_row(2);
  if (button("New meta-tile", "A group of tiles, with rules of its own", width)) {
    Draft& draft = lesson.change();
    layer_ = draft.add_meta_tile(color_for_meta_tile(draft.items.size()));
  }
  ImGui::SameLine();
  if (button("Remove", "Take the chosen one from the set and from all examples", width, brush_ > 0)) {
    lesson.change().remove(brush_);
    layer_ = layer_ == brush_ ? 0 : layer_ - (layer_ > brush_);
    brush_ = 0;
  }
}

void RulesView::draw_items(Gui& gui, Lesson& lesson) {
  keep_within(lesson.draft());
  heading("3. Name and group them");
  draw_chosen(lesson);
  ImGui::BeginChild("items", {0, -2 * ImGui::GetFrameHeightWithSpacing()});
  const float side = ImGui::GetFrameHeight();
  for (int item = 0; item < std::ssize(lesson.draft().items); ++item) {
    ImGui::PushID(item);
    const float start = ImGui::GetCursorPosX();
    if (ImGui::Selectable("", item == brush_, 0, {0, side})) brush_ = item;
    ImGui::SameLine(start + 1);
    picture(gui, lesson.picture_of(item), side);
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    const Draft::Item& shown = lesson.draft().items[item];
    text(shown.name);
    if (!shown.place) {
      ImGui::SameLine();
      ImGui::TextDisabled(item == 0 ? "the root" : "meta-tile");
    }
    ImGui::PopID();
  }
  ImGui::EndChild();
}

void RulesView::dab(Lesson& lesson, Pixel cell, Draft::Dab dab) {
  if (!Box{Pixel(0), {Draft::layer_width, Draft::layer_height}}.holds(cell) ||
      lesson.draft().layers[layer_].at(cell.x, cell.y) == dab)
    return;
  (std::exchange(has_step_, true) ? lesson.amend() : lesson.change()).layers[layer_].at(cell.x, cell.y) = dab;
}

void RulesView::draw_layer(Gui& gui, Lesson& lesson) {
  keep_within(lesson.draft());
  const std::vector<Draft::Item> items = lesson.draft().items;
  ImGui::AlignTextToFramePadding();
  ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(accent_color), "2. Paint an example of");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(ems(10));
  const auto label = [&](int item) { return items[item].name.substr(0, items[item].name.find("##")); };
  if (ImGui::BeginCombo("##layer", label(layer_).c_str())) {
    for (int item = 0; item < std::ssize(items); ++item) {
      ImGui::PushID(item);
      if (!items[item].place && ImGui::Selectable(label(item).c_str(), item == layer_)) layer_ = item;
      ImGui::PopID();
    }
    ImGui::EndCombo();
  }
  // A meta-tile cannot lie beneath itself.
  const bool must_be_context = brush_ == 0 || lesson.draft().holds(brush_, layer_);
  ImGui::SameLine();
  ImGui::BeginDisabled(must_be_context);
  if (bool is_on = is_context_ || (must_be_context && brush_ != 0);
      ImGui::Checkbox("Only as a neighbour", &is_on))
    is_context_ = is_on;
  ImGui::EndDisabled();
  tooltip(
      "What is painted so may touch this meta-tile's children, but does not become one. It shows darker.");
  hint(
      "What you paint here belongs to this meta-tile: the more often, the likelier. What touches here may "
      "touch in a map. The right button erases.");

  const Pixel cells(Draft::layer_width, Draft::layer_height);
  const Point tile = lesson.box_of(Pixel(0)).size();
  const Point room = point_of(ImGui::GetContentRegionAvail());
  const Point factors = room / (Point(cells) * tile);
  const Point size = glm::max(glm::floor(Point(cells) * tile * std::min(factors.x, factors.y)), 1.0);
  const Point corner = glm::floor(point_of(ImGui::GetCursorScreenPos()) + Point((room.x - size.x) / 2, 0));
  const Point pitch = size / Point(cells);
  ImGui::SetCursorScreenPos(to_imgui(corner));
  ImGui::InvisibleButton("example", to_imgui(size),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
  const Point cursor = (point_of(ImGui::GetMousePos()) - corner) / pitch;
  const bool erases = ImGui::IsMouseDown(ImGuiMouseButton_Right);
  if (ImGui::IsItemActive() && (erases || brush_ != 0)) {
    const Point from = last_dab_.value_or(cursor);
    const int dabs = 1 + static_cast<int>(4 * glm::distance(from, cursor));
    for (int step = 1; step <= dabs; ++step) {
      dab(lesson, glm::floor(glm::mix(from, cursor, 1.0 * step / dabs)),
          erases ? Draft::Dab() : Draft::Dab{brush_, is_context_ || must_be_context});
    }
  }
  last_dab_ = ImGui::IsItemActive() ? std::optional(cursor) : std::nullopt;

  gui.place(lesson.picture_of_layer(layer_), corner, size, canvas_color);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto at = [&](double x, double y) { return to_imgui(glm::floor(corner + Point(x, y) * pitch)); };
  constexpr Color grid_color = 0x20ffffff;
  for (int x = 0; x <= cells.x; ++x) list.AddLine(at(x, 0), at(x, cells.y), grid_color);
  for (int y = 0; y <= cells.y; ++y) list.AddLine(at(0, y), at(cells.x, y), grid_color);
  if (!ImGui::IsItemHovered()) return;
  const Point cell = glm::floor(cursor);
  list.AddRect(at(cell.x, cell.y), at(cell.x + 1, cell.y + 1), 0xffffffff);
  if (brush_ == 0) tooltip("Choose a tile in the atlas first");
}

}  // namespace warpweave::viewer
