// How the interface opens and saves, and what it asks on the way.
#include "host/batch/file_roles.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/picture.hpp"
#include "viewer/ui/interface.hpp"
#include "viewer/ui/widgets.hpp"
#include "viewer/work/file_role.hpp"

namespace warpweave::viewer {
namespace fs = std::filesystem;

fs::path Interface::folder() const {
  const MapDocument* const map = bench_.map();
  return map && !map->sketch_file.empty() ? map->sketch_file.parent_path() / "" : fs::path();
}

void Interface::guard(Work work, const Then& then) {
  const bool is_dirty = work == Work::sketch ? bench_.document && bench_.document->is_dirty()
                                             : bench_.lesson && bench_.lesson->is_dirty();
  if (!is_dirty) return then();
  asks_to_save_ = true;
  unsaved_ = work;
  after_saving_ = then;
}

void Interface::save(Work work, bool asks_for_name, const Then& then) {
  const auto later = [this, then, lifetime = std::weak_ptr(lifetime_)] {
    if (!lifetime.expired()) perform(then);
  };
  if (work == Work::sketch) {
    const auto map = std::dynamic_pointer_cast<MapDocument>(bench_.document);
    if (!map) return then();
    const auto write = [this, map, later](const fs::path& file) {
      require_no_input(file);
      map->save_sketch(file, later);
    };
    if (!asks_for_name && !map->sketch_file.empty()) return write(map->sketch_file);
    const fs::path usual = map->file().stem() += ".sketch.json";
    files_.ask(
        {"Save the sketch", map->sketch_file.empty() ? usual : map->sketch_file, {".sketch.json"}, write});
    return;
  }
  const Lesson& lesson = bench_.lesson.value();
  const auto write = [this, later](const fs::path& file) {
    bench_.lesson.value().save(file);
    news_ = "saved " + file.string();
    later();
  };
  if (!asks_for_name && !lesson.file().empty()) return write(lesson.file());
  const fs::path usual = fs::path(lesson.draft().atlas).replace_extension(".tiles.json");
  files_.ask({"Save the tile set", lesson.file().empty() ? usual : lesson.file(), {".json"}, write});
}

void Interface::open(const fs::path& file) {
  if (view_ == View::rules && formats::is_picture(file)) return begin_lesson(file);
  if (role_of(file) == FileRole::example) {
    asks_how_to_open_ = true;
    ambiguous_file_ = file;
  } else {
    guard(Work::sketch, [this, file] { bench_.open_file(file); });
  }
}

// A graph and its modules find each other.
void Interface::open_dropped(const std::vector<fs::path>& files) {
  if (files.size() == 1) return open(files.front());
  guard(Work::sketch, [this, files] {
    for (const fs::path& file : files) bench_.open_file(file);
  });
}

void Interface::require_no_input(const fs::path& file) const {
  batch::FileRoles files;
  if (bench_.lesson) files.add_input(bench_.lesson->draft().atlas);
  for (const fs::path& input : bench_.document ? bench_.document->files : std::vector<fs::path>())
    files.add_input(input);
  files.add_output(file);
  files.require_distinct();
}

void Interface::begin_lesson(const fs::path& file) {
  guard(Work::tile_set, [this, lesson = Lesson(file)] {
    bench_.lesson = lesson;
    rules_ = {};
    view_ = View::rules;
  });
}

void Interface::ask_for_file() {
  files_.ask({"Open", folder(), {}, [this](const fs::path& file) { open(file); }});
}

void Interface::ask_for_lesson() {
  files_.ask(
      {"Choose an atlas, or a tile set that was taught here", folder(), {}, [this](const fs::path& file) {
         begin_lesson(file);
       }});
}

void Interface::ask_for_export() {
  const std::shared_ptr<Document> document = bench_.document;
  fs::path name = document->file().stem();
  name += (document->seed ? "-" + std::to_string(*document->seed) : "") + document->formats.front();
  files_.ask({"Export", folder() / name, document->formats, [this, document](const fs::path& file) {
                require_no_input(file);
                document->export_to(file);
              }});
}

void Interface::try_lesson() {
  save(Work::tile_set, false, [this] {
    const fs::path file = bench_.lesson.value().file();
    std::error_code ignored;
    // A map of this set reloads by itself, and keeps its sketch.
    if (bench_.map() && fs::equivalent(bench_.document->file(), file, ignored)) {
      view_ = View::map;
    } else {
      guard(Work::sketch, [this, file] { bench_.open_file(file); });
    }
  });
}

void Interface::quit() {
  guard(Work::sketch, [this] { guard(Work::tile_set, [this] { has_quit_ = true; }); });
}

void Interface::draw_questions() {
  // What an answer starts may ask again, so it waits until the question is closed.
  Then answer;
  const auto option = [&](bool& is_asked, const char* name, bool is_usual, const Then& effect) {
    if (lit_button(name, is_usual, "") ||
        (is_usual && !ImGui::IsWindowAppearing() && ImGui::IsKeyPressed(ImGuiKey_Enter, false))) {
      answer = effect;
      is_asked = false;
    }
    ImGui::SameLine();
  };
  dialog("Unsaved work", asks_to_save_, [&] {
    text(unsaved_ == Work::sketch ? "The sketch has changes that are not saved."
                                  : "The tile set has changes that are not saved.");
    ImGui::Spacing();
    option(asks_to_save_, "Save", true, [this, then = after_saving_] { save(unsaved_, false, then); });
    option(asks_to_save_, "Discard them", false, after_saving_);
    option(asks_to_save_, "Cancel", false, {});
  });
  dialog("Open as", asks_how_to_open_, [&] {
    const fs::path file = ambiguous_file_;
    const auto open_as = [this, file](bool as_map) {
      return [=, this] { guard(Work::sketch, [=, this] { bench_.open_file(file, as_map); }); };
    };
    text(file.filename().string());
    ImGui::Spacing();
    option(asks_how_to_open_, "Learn from it", true, open_as(false));
    option(asks_how_to_open_, "Show it as it is", false, open_as(true));
    if (formats::extension_of(file) == ".png")
      option(asks_how_to_open_, "Cut tiles from it", false, [this, file] { begin_lesson(file); });
    option(asks_how_to_open_, "Cancel", false, {});
  });
  if (answer) return perform(answer);
  perform([&] { files_.draw(); });
}

}  // namespace warpweave::viewer
