#pragma once

#include <string>
#include <string_view>

#include "viewer/ui/gui.hpp"

/// Small pieces of the interface. Text is shown as it is, whatever it holds.
namespace warpweave::viewer {

/// So many times the height of the font.
inline float ems(float count) { return std::round(count * ImGui::GetFontSize()); }

void text(std::string_view words);
/// These two wrap.
void paragraph(std::string_view words, Color color = 0);
void hint(std::string_view words);
void heading(std::string_view words);
/// For the last item.
void tooltip(std::string_view words);
/// A paragraph in the middle of what is left of the window. The next item stands beneath it.
void placeholder(std::string_view words);

/// Starts a row of a form. The next item takes the rest of it.
void field(std::string_view name);
/// The width of each of so many items that share what is left of a row.
float share_of_row(int items);

bool button(const char* name, std::string_view help, float width = 0, bool is_enabled = true);
/// A button that stands out.
bool lit_button(const char* name, bool is_lit, std::string_view help, float width = 0);
bool text_input(const char* id, std::string& value, ImGuiInputTextFlags flags = 0);
/// Edits a copy. True, with `value` changed, only once the user has finished.
bool number_input(const char* id, std::uint64_t& value, std::uint64_t least, std::uint64_t most);
bool number_input(const char* id, int& value, int least, int most);
bool choice(const char* id, int& chosen, std::initializer_list<const char*> names);

/// An item of this side.
void picture(Gui& gui, const std::shared_ptr<const formats::Image>& image, float side);
/// A thumbnail with a line beneath it. `instead` stands in for a missing one. True if it is clicked.
bool card(Gui& gui, const std::shared_ptr<const formats::Image>& thumbnail, std::string_view label,
          float side, bool is_chosen = false, std::string_view instead = "...");
/// Goes on in the same line if an item of this width fits there.
void flow(float width);

/// A window that is a fixed part of the layout.
void pane(const char* id, Point corner, Point size, const std::function<void()>& content,
          ImGuiWindowFlags flags = 0);
/// A modal window, shown while `is_open`. The content ends it by clearing that, and so does Escape.
void dialog(const char* title, bool& is_open, const std::function<void()>& content);

}  // namespace warpweave::viewer
