#include "viewer/ui/panels.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

void draw_weight(MapDocument& map, const Swatch& swatch) {
  std::vector<Weight> weights = map.weights.value_or(std::vector<Weight>());
  const auto own = std::find_if(weights.begin(), weights.end(),
                                [&](const Weight& weight) { return weight.name == swatch.weight_name; });
  auto value = static_cast<float>(own == weights.end() ? swatch.weight : own->value);
  const float most = 20 * (swatch.weight > 0 ? static_cast<float>(swatch.weight) : 1);
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::SliderFloat("##weight", &value, 0, most,
                         value > 0 && value < 0.1F ? "%.3f"
                         : value < 10              ? "%.2f"
                                                   : "%.0f",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoRoundToFormat)) {
    if (own != weights.end()) weights.erase(own);
    weights.push_back({swatch.weight_name, value < 0 ? 0 : value});
    map.weights = std::move(weights);
  }
  tooltip("How often it is chosen beside its siblings, in what is solved from now on. Ctrl+click to type.");
}

float fold_width() { return ems(1.2); }

/// Gives whether the children are shown, and goes on in the same line.
bool draw_fold(bool starts_open) {
  bool& is_open = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("open"), starts_open);
  const Point size(fold_width(), ImGui::GetFrameHeight());
  const Point middle = point_of(ImGui::GetCursorScreenPos()) + size / 2.0 - Point(ems(0.15), 0);
  is_open ^= ImGui::InvisibleButton("fold", to_imgui(size));
  const auto corner = [&](double along, double across) {
    return to_imgui(middle + (is_open ? Point(-across, along) : Point(along, across)) * (0.3 * ems(1)));
  };
  ImGui::GetWindowDrawList()->AddTriangleFilled(
      corner(0.9, 0), corner(-0.7, 1), corner(-0.7, -1),
      ImGui::GetColorU32(ImGui::IsItemHovered() ? ImGuiCol_Text : ImGuiCol_TextDisabled));
  ImGui::SameLine(0, 0);
  return is_open;
}

void draw_futures(Gui& gui, Worker& worker, MapDocument& map) {
  hint("Some ways to finish the sketch as it stands. Click one to take it.");
  if (button(map.futures.count() == 0 ? "Show futures" : "Show others", "(U)", -FLT_MIN)) map.make_futures();
  draw_gallery(gui, worker, map.futures, ImGui::GetContentRegionAvail().x / 2);
}

void draw_snapshots(Gui& gui, MapDocument& map) {
  hint("Click one to go back to it, or right-click to drop it. They last until the file is closed.");
  if (button("Take a snapshot", "(K)", -FLT_MIN)) map.take_snapshot();
  ImGui::BeginChild("snapshots", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
  const float side = share_of_row(2);
  std::erase_if(map.snapshots, [&](const MapDocument::Snapshot& snapshot) {
    ImGui::PushID(snapshot.label.c_str());
    if (card(gui, snapshot.thumbnail, snapshot.label, side)) map.restore(snapshot.sketch);
    const bool is_dropped = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    flow(side);
    ImGui::PopID();
    return is_dropped;
  });
  ImGui::EndChild();
}

}  // namespace

void DesignPanel::draw_tools() {
  using Tool = Tools::Tool;
  const float width = share_of_row(3);
  if (lit_button("Move", tools.tool == Tool::move, "Drag the view (V). The right button always does.", width))
    tools.tool = Tool::move;
  ImGui::SameLine();
  if (lit_button("Paint", tools.tool == Tool::paint, "Paint with what is chosen below (B)", width))
    tools.tool = Tool::paint;
  ImGui::SameLine();
  if (lit_button("Erase", tools.tool == Tool::erase, "Take back paint and decisions (E)", width))
    tools.tool = Tool::erase;
  field("Size");
  ImGui::SliderInt("##size", &tools.size, 1, Tools::max_size, "%d cells",
                   ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
  tooltip("How wide the brush is ([ and ])");
  field("Overwrite");
  auto overwrite = static_cast<int>(tools.overwrite);
  choice("##overwrite", overwrite, {"never", "conservatively", "destructively"});
  tooltip(
      "Where the surroundings do not allow a stroke: refuse it, paint its rim with a meta-tile that fits, or "
      "clear what is in the way");
  tools.overwrite = static_cast<Overwrite>(overwrite);
  ImGui::Checkbox("Keep a finished map finished", &tools.fills);
  tooltip("Solves each stroke at once, unless the map had undecided cells before it");
}

void DesignPanel::draw_swatch(Gui& gui, MapDocument& map, const Swatch& swatch, const std::string& path) {
  ImGui::PushID(&swatch);
  const float side = ImGui::GetFrameHeight();
  const float name_end = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ems(4.6);
  bool shows_children = false;
  if (swatch.group) {
    shows_children = draw_fold(path == swatch.name);
  } else if (map.shape().palette.size() > 1) {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + fold_width());
  }
  const Point corner = point_of(ImGui::GetCursorScreenPos());
  const Point size(std::max(name_end - ImGui::GetCursorPosX(), side), side);
  if (ImGui::Selectable("##choose", tools.path == path, 0, to_imgui(size))) {
    tools.brush = swatch.name;
    tools.path = path;
    tools.tool = Tools::Tool::paint;
  }
  ImDrawList& list = *ImGui::GetWindowDrawList();
  // A meta-tile's frame has the colour that its paint has on the map.
  const double frame = swatch.group ? ems(0.15) : 0;
  if (swatch.group)
    list.AddRectFilled(to_imgui(corner), to_imgui(corner + 1.0 * side), swatch.color | formats::opaque_black);
  gui.place(swatch.picture, corner + frame, Point(side - 2 * frame));
  const ImVec4 clip(corner.x, corner.y, corner.x + size.x, corner.y + size.y);
  list.AddText(nullptr, 0, to_imgui(corner + Point(side + ems(0.4), ImGui::GetStyle().FramePadding.y)),
               ImGui::GetColorU32(ImGuiCol_Text), swatch.name.c_str(), nullptr, 0, &clip);
  if (ImGui::CalcTextSize(swatch.name.c_str()).x + side + ems(0.4) > size.x) tooltip(swatch.name);
  ImGui::SameLine();
  draw_weight(map, swatch);
  if (shows_children) {
    ImGui::Indent();
    for (const Swatch& child : map.shape().palette[*swatch.group])
      draw_swatch(gui, map, child, path + '/' + child.name);
    ImGui::Unindent();
  }
  ImGui::PopID();
}

void DesignPanel::draw_palette(Gui& gui, MapDocument& map) {
  heading("Palette and weights");
  const std::vector<Swatch>& top = map.shape().palette.front();
  ImGui::BeginChild("palette", {0, -2 * ImGui::GetFrameHeightWithSpacing()});
  for (const Swatch& swatch : top) {
    if (swatch.group || ImGui::IsRectVisible({1, ImGui::GetFrameHeight()})) {
      draw_swatch(gui, map, swatch, swatch.name);
    } else {
      ImGui::Dummy({1, ImGui::GetFrameHeight()});
    }
  }
  ImGui::EndChild();
  const float width = share_of_row(2);
  const bool has_path = !tools.path.empty();
  const std::string cells =
      has_path ? "all cells that are " + tools.path : "all cells of what is chosen above";
  if (button("Highlight", "Mark " + cells, width, has_path)) map.select(tools.path);
  ImGui::SameLine();
  if (button("Regenerate", "Solve " + cells + " again, with the present weights (R)", width, has_path))
    map.regenerate(tools.path);
  if (button("Reset the weights", "Also those that a sketch has brought with it", -FLT_MIN))
    map.weights.emplace();
}

void DesignPanel::draw(Gui& gui, Worker& worker, MapDocument& map) {
  if (tools.tool == Tools::Tool::paint && tools.brush.empty())
    tools.brush = tools.path = map.shape().palette.front().front().name;
  if (!ImGui::BeginTabBar("design")) return;
  const std::optional<Tab> wished = std::exchange(wished_, {});
  const auto tab = [&](const char* name, Tab which, const std::function<void()>& content) {
    if (!ImGui::BeginTabItem(name, nullptr, wished == which ? ImGuiTabItemFlags_SetSelected : 0)) return;
    content();
    ImGui::EndTabItem();
  };
  tab("Paint", Tab::paint, [&] {
    draw_tools();
    draw_palette(gui, map);
  });
  tab("Futures", Tab::futures, [&] { draw_futures(gui, worker, map); });
  tab("Snapshots", Tab::snapshots, [&] { draw_snapshots(gui, map); });
  ImGui::EndTabBar();
}

}  // namespace warpweave::viewer
