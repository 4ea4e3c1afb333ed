#include "viewer/ui/file_dialog.hpp"

#include "host/formats/extension.hpp"
#include "viewer/ui/widgets.hpp"
#include "viewer/work/file_role.hpp"

namespace warpweave::viewer {
namespace fs = std::filesystem;

void FileDialog::ask(Question question) {
  question_ = std::move(question);
  std::error_code ignored;
  enter(fs::current_path(ignored) / question_.start.parent_path());
  name_ = question_.start.filename();
  doomed_.clear();
  is_open_ = true;
}

void FileDialog::enter(const fs::path& folder) {
  std::error_code error;
  folder_ = fs::weakly_canonical(folder, error);
  entries_.clear();
  if (folder_.has_relative_path()) entries_.push_back({false, ".."});
  for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code ignored;
    const std::string name = entry->path().filename();
    if (!name.starts_with('.')) entries_.push_back({!entry->is_directory(ignored), name});
  }
  std::sort(entries_.begin(), entries_.end());
  remark_ = error ? "This folder cannot be listed: " + error.message() : "";
  wants_focus_ = true;
}

void FileDialog::confirm() {
  wants_focus_ = true;
  if (name_.empty()) return;
  const char* const home = std::getenv("HOME");
  fs::path file = home && name_.starts_with("~/") ? fs::path(home) / name_.substr(2) : folder_ / name_;
  std::error_code ignored;
  if (fs::is_directory(file, ignored)) {
    name_.clear();
    return enter(file);
  }
  const bool is_saving = !question_.extensions.empty();
  const auto is_its_ending = [&](const std::string& ending) {
    return formats::extension_of(file) == formats::extension_of("name" + ending);
  };
  if (is_saving && std::none_of(question_.extensions.begin(), question_.extensions.end(), is_its_ending))
    file += question_.extensions.front();
  const bool exists = fs::exists(file, ignored);
  if (!is_saving && !exists) {
    remark_ = "There is no such file.";
  } else if (is_saving && exists && std::exchange(doomed_, file) != file) {
    remark_ = "This file exists. Save again to replace it.";
  } else {
    answer_ = file;
    is_open_ = false;
  }
}

void FileDialog::draw_entries() {
  std::optional<Entry> taken;
  ImGui::BeginChild("entries", {ems(34), std::min(ems(20), ImGui::GetIO().DisplaySize.y / 2)}, true);
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(entries_.size()));
  while (clipper.Step()) {
    for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
      const Entry& entry = entries_[index];
      ImGui::PushID(index);
      if (ImGui::Selectable("", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
        if (entry.is_file) name_ = entry.name;
        if (!entry.is_file || ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) taken = entry;
      }
      ImGui::SameLine(0, 0);
      ImGui::PushStyleColor(ImGuiCol_Text, entry.is_file ? ImGui::GetColorU32(ImGuiCol_Text) : accent_color);
      text(entry.is_file ? entry.name : entry.name + '/');
      ImGui::PopStyleColor();
      ImGui::PopID();
    }
  }
  ImGui::EndChild();
  if (taken) taken->is_file ? confirm() : enter(folder_ / taken->name);
}

void FileDialog::draw_formats() {
  field("Format");
  for (const std::string& extension : question_.extensions) {
    if (lit_button(extension.c_str() + 1, name_.ends_with(extension), ""))
      name_ = fs::path(name_).replace_extension(extension);
    if (&extension != &question_.extensions.back()) ImGui::SameLine();
  }
}

void FileDialog::draw() {
  if (question_.title.empty()) return;
  dialog(question_.title.c_str(), is_open_, [&] {
    hint(folder_.string());
    draw_entries();
    field("Name");
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    if (text_input("##name", name_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll))
      confirm();
    if (question_.extensions.size() > 1) draw_formats();
    if (lit_button(question_.extensions.empty() ? "Open" : "Save", true, "", ems(6))) confirm();
    ImGui::SameLine();
    if (button("Cancel", "", ems(6))) is_open_ = false;
    ImGui::SameLine();
    paragraph(remark_, warning_color);
  });
  // The answer may ask again.
  if (!answer_.empty()) std::exchange(question_.on_answer, {})(std::exchange(answer_, {}));
}

}  // namespace warpweave::viewer
