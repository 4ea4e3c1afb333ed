#include "viewer/ui/widgets.hpp"

#include <imgui_stdlib.h>

namespace warpweave::viewer {

void text(std::string_view words) {
  ImGui::TextUnformatted(words.empty() ? "" : words.data(),
                         words.empty() ? nullptr : words.data() + words.size());
}

void paragraph(std::string_view words, Color color) {
  ImGui::PushStyleColor(ImGuiCol_Text, color == 0 ? ImGui::GetColorU32(ImGuiCol_Text) : color);
  ImGui::PushTextWrapPos(0);
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void hint(std::string_view words) { paragraph(words, ImGui::GetColorU32(ImGuiCol_TextDisabled)); }

void heading(std::string_view words) {
  if (ImGui::GetCursorPosY() > ems(1)) {
    ImGui::Spacing();
    ImGui::Separator();
  }
  paragraph(words, accent_color);
}

void tooltip(std::string_view words) {
  if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive())
    return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(ems(24));
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

void placeholder(std::string_view words) {
  const Point room = point_of(ImGui::GetContentRegionAvail());
  const float width = std::min(ems(30), static_cast<float>(room.x));
  const Point size = point_of(ImGui::CalcTextSize(words.data(), words.data() + words.size(), false, width));
  ImGui::SetCursorPos(
      to_imgui(point_of(ImGui::GetCursorPos()) + glm::max(glm::floor((room - size) / 2.0), 0.0)));
  ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  const float left = ImGui::GetCursorPosX();
  ImGui::PushTextWrapPos(left + width);
  text(words);
  ImGui::SetCursorPos({left, ImGui::GetCursorPosY() + ems(0.5)});
  // A window must not end with a cursor that was moved and no item there.
  ImGui::Dummy({0, 0});
  ImGui::SameLine(0, 0);
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void field(std::string_view name) {
  ImGui::AlignTextToFramePadding();
  text(name);
  ImGui::SameLine(ems(6));
  ImGui::SetNextItemWidth(-FLT_MIN);
}

float share_of_row(int items) {
  const auto count = static_cast<float>(items);
  return std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x * (count - 1)) /
                    count);
}

bool button(const char* name, std::string_view help, float width, bool is_enabled) {
  ImGui::BeginDisabled(!is_enabled);
  const bool is_pressed = ImGui::Button(name, {width, 0});
  ImGui::EndDisabled();
  tooltip(help);
  return is_pressed;
}

bool lit_button(const char* name, bool is_lit, std::string_view help, float width) {
  ImGui::PushStyleColor(ImGuiCol_Button,
                        ImGui::GetColorU32(is_lit ? ImGuiCol_ButtonActive : ImGuiCol_Button));
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                        is_lit ? 0xffb47c38 : ImGui::GetColorU32(ImGuiCol_ButtonHovered));
  const bool is_pressed = ImGui::Button(name, {width, 0});
  ImGui::PopStyleColor(2);
  tooltip(help);
  return is_pressed;
}

bool text_input(const char* id, std::string& value, ImGuiInputTextFlags flags) {
  return ImGui::InputText(id, &value, flags);
}

bool number_input(const char* id, std::uint64_t& value, std::uint64_t least, std::uint64_t most) {
  // By field, as one may begin its edit in the frame in which another ends.
  static std::map<ImGuiID, std::uint64_t> edits;
  const ImGuiID key = ImGui::GetID(id);
  std::uint64_t shown = value;
  if (ImGui::InputScalar(id, ImGuiDataType_U64, &shown) || ImGui::IsItemActive()) edits[key] = shown;
  if (ImGui::IsItemActive() || !edits.contains(key)) return false;
  const std::uint64_t typed = edits.extract(key).mapped();
  if (ImGui::IsKeyDown(ImGuiKey_Escape)) return false;
  return std::exchange(value, std::clamp(typed, least, most)) != value;
}

bool number_input(const char* id, int& value, int least, int most) {
  std::uint64_t wide = value;
  const bool has_changed = number_input(id, wide, least, most);
  value = static_cast<int>(wide);
  return has_changed;
}

bool choice(const char* id, int& chosen, std::initializer_list<const char*> names) {
  return ImGui::Combo(id, &chosen, names.begin(), static_cast<int>(names.size()));
}

void picture(Gui& gui, const std::shared_ptr<const formats::Image>& image, float side) {
  gui.place(image, point_of(ImGui::GetCursorScreenPos()), Point(side));
  ImGui::Dummy({side, side});
}

bool card(Gui& gui, const std::shared_ptr<const formats::Image>& thumbnail, std::string_view label,
          float side, bool is_chosen, std::string_view instead) {
  const Point corner = point_of(ImGui::GetCursorScreenPos());
  const Point size(std::max(side, 1.0F), side + ems(1.5));
  const bool is_clicked = ImGui::InvisibleButton("card", to_imgui(size));
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImGuiCol frame = is_chosen                ? ImGuiCol_Header
                         : ImGui::IsItemHovered() ? ImGuiCol_HeaderHovered
                                                  : ImGuiCol_FrameBg;
  list.AddRectFilled(to_imgui(corner), to_imgui(corner + size), ImGui::GetColorU32(frame), ems(0.25));
  const auto write = [&](std::string_view words, double y, ImGuiCol color) {
    const char* const end = words.data() + words.size();
    const double x = std::max(0.0F, side - ImGui::CalcTextSize(words.data(), end).x) / 2;
    list.AddText(to_imgui(glm::floor(corner + Point(x, y))), ImGui::GetColorU32(color), words.data(), end);
  };
  list.PushClipRect(to_imgui(corner), to_imgui(corner + size), true);
  const double margin = ems(0.25);
  if (thumbnail) {
    gui.place(thumbnail, corner + margin, Point(side - 2 * margin));
  } else {
    write(instead, side / 2 - ems(0.5), ImGuiCol_TextDisabled);
  }
  write(label, side + ems(0.1), ImGuiCol_Text);
  list.PopClipRect();
  return is_clicked;
}

void flow(float width) {
  const float end = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  if (ImGui::GetItemRectMax().x + ImGui::GetStyle().ItemSpacing.x + width <= end) ImGui::SameLine();
}

void pane(const char* id, Point corner, Point size, const std::function<void()>& content,
          ImGuiWindowFlags flags) {
  if (size.x < 1 || size.y < 1) return;
  ImGui::SetNextWindowPos(to_imgui(corner));
  ImGui::SetNextWindowSize(to_imgui(size));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  const bool is_shown =
      ImGui::Begin(id, nullptr,
                   flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                       ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PopStyleVar();
  if (is_shown) content();
  ImGui::End();
}

void dialog(const char* title, bool& is_open, const std::function<void()>& content) {
  if (is_open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
  const ImVec2 display = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({display.x / 2, display.y / 2}, ImGuiCond_Always, {0.5, 0.5});
  ImGui::SetNextWindowSizeConstraints({0, 0}, display);
  if (!ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove))
    return;
  if (is_open) content();
  if (ImGui::IsKeyPressed(ImGuiKey_Escape, false)) is_open = false;
  if (!is_open) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace warpweave::viewer
