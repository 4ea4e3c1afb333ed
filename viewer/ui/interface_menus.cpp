// The interface's actions, with their menus, shortcuts and help.
#include <GLFW/glfw3.h>

#include "viewer/ui/interface.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

constexpr int control = Shortcut::control;
constexpr int shift = Shortcut::shift;

std::string name_of(const Shortcut& shortcut) {
  static const std::map<int, const char*> names = {{0, ""},
                                                   {GLFW_KEY_SPACE, "Space"},
                                                   {GLFW_KEY_ESCAPE, "Esc"},
                                                   {GLFW_KEY_DELETE, "Delete"},
                                                   {GLFW_KEY_F1, "F1"},
                                                   {GLFW_KEY_F5, "F5"},
                                                   {GLFW_KEY_PAGE_UP, "Page Up"},
                                                   {GLFW_KEY_PAGE_DOWN, "Page Down"}};
  const auto name = names.find(shortcut.key);
  return std::string(shortcut.modifiers & control ? "Ctrl+" : "") +
         (shortcut.modifiers & shift ? "Shift+" : "") +
         (name == names.end() ? std::string(1, static_cast<char>(shortcut.key)) : name->second);
}

}  // namespace

const Shortcut Interface::help_key{GLFW_KEY_F1};

void Interface::add_file_actions(std::vector<Action>& actions) {
  Document* const document = bench_.document.get();
  const Work work = view_ == View::rules ? Work::tile_set : Work::sketch;
  const bool can_save =
      view_ == View::rules ? bench_.lesson.has_value() : bench_.map() && bench_.map()->shape().is_editable;
  const bool is_sketch = work == Work::sketch;
  actions.insert(
      actions.end(),
      {{"File",
        "Open...",
        {'O', control},
        true,
        [this] { view_ == View::rules ? ask_for_lesson() : ask_for_file(); }},
       {"File", "Reload", {GLFW_KEY_F5}, document != nullptr, [=] { document->reload(); }},
       {"File",
        is_sketch ? "Save the sketch" : "Save the tile set",
        {'S', control},
        can_save,
        [this, work] { save(work, false, [] {}); },
        false,
        true},
       {"File", "Save as...", {'S', control | shift}, can_save, [this, work] { save(work, true, [] {}); }},
       {"File",
        "Export...",
        {'E', control},
        document && document->sight && !document->formats.empty(),
        [this] { ask_for_export(); }},
       {"File", "Quit", {'Q', control}, true, [this] { quit(); }, false, true}});
}

void Interface::add_edit_actions(std::vector<Action>& actions) {
  using Tool = Tools::Tool;
  MapDocument* const map = bench_.map();
  Lesson* const lesson = view_ == View::rules && bench_.lesson ? &*bench_.lesson : nullptr;
  const bool edits = view_ == View::map && map && map->shape().is_editable;
  // A step that is still being made can be undone too.
  const bool is_busy = !bench_.worker.is_idle();
  const bool can_undo = lesson ? lesson->can_undo() : edits && (map->state().can_undo || is_busy);
  const bool can_redo = lesson ? lesson->can_redo() : edits && (map->state().can_redo || is_busy);
  const Then redo = [=] { lesson ? lesson->redo() : map->redo(); };
  Tools* const tools = &design_.tools;
  const auto tool = [=](const char* name, int key, Tool which) {
    return Action{
        "Edit", name, {key}, edits, [=] { tools->tool = which; }, tools->tool == which, which == Tool::move};
  };
  actions.insert(actions.end(),
                 {{"Edit", "Undo", {'Z', control}, can_undo, [=] { lesson ? lesson->undo() : map->undo(); }},
                  {"Edit", "Redo", {'Z', control | shift}, can_redo, redo},
                  {"", "", {'Y', control}, can_redo, redo},
                  tool("Move", 'V', Tool::move),
                  tool("Paint", 'B', Tool::paint),
                  tool("Erase", 'E', Tool::erase),
                  {"Edit",
                   "Smaller brush",
                   {'['},
                   edits,
                   [=] { tools->size = std::max(tools->size - 1 - tools->size / 8, 1); }},
                  {"Edit",
                   "Larger brush",
                   {']'},
                   edits,
                   [=] { tools->size = std::min(tools->size + 1 + tools->size / 8, Tools::max_size); }},
                  {"Edit",
                   "Clear all but the paint",
                   {GLFW_KEY_DELETE, shift},
                   edits,
                   [=] { map->undecide(); },
                   false,
                   true},
                  {"Edit", "Clear", {GLFW_KEY_DELETE}, edits, [=] { map->clear(); }},
                  {"Edit", "Take a snapshot", {'K'}, edits, [this, map] {
                     map->take_snapshot();
                     design_.show(DesignPanel::Tab::snapshots);
                   }}});
}

void Interface::add_solve_actions(std::vector<Action>& actions) {
  Document* const document = bench_.document.get();
  MapDocument* const map = bench_.map();
  const bool solves = view_ == View::map && document && document->seed;
  const bool edits = solves && map && map->shape().is_editable;
  const bool is_playing = map && map->playback() == MapDocument::Playback::playing;
  actions.insert(
      actions.end(),
      {{"Solve", "Generate", {'G'}, solves, [=] { document->generate(); }},
       {"Solve", "Next seed", {'N'}, solves, [=] { document->generate_next(); }},
       {"Solve", "Fill the gaps", {'G', shift}, edits, [=] { map->fill(); }},
       {"Solve",
        "Regenerate the chosen tile",
        {'R'},
        edits && !design_.tools.path.empty(),
        [this, map] { map->regenerate(design_.tools.path); }},
       {"Solve",
        "Show futures",
        {'U'},
        edits,
        [this, map] {
          map->make_futures();
          design_.show(DesignPanel::Tab::futures);
        }},
       {"Solve",
        "Play or pause",
        {GLFW_KEY_SPACE},
        edits,
        [=] { is_playing ? map->pause() : map->play(); },
        false,
        true},
       {"Solve", "Step", {'.'}, edits, [=] { map->step(); }},
       {"Solve", "Stop", {GLFW_KEY_ESCAPE}, !bench_.worker.is_idle(), [this] { bench_.worker.cancel(); }}});
}

void Interface::add_view_actions(std::vector<Action>& actions) {
  const Sight* const sight = view_ == View::map && bench_.document ? bench_.document->sight.get() : nullptr;
  const bool sees = sight != nullptr;
  const bool has_scene = sees && sight->has_scene();
  constexpr double zoom_step = 1.5;
  const auto view = [this](const char* name, int key, View which) {
    return Action{"View", name, {key, control}, true, [this, which] { view_ = which; }, view_ == which};
  };
  actions.insert(
      actions.end(),
      {view("Map", '1', View::map),
       view("Gallery", '2', View::gallery),
       view("Rules", '3', View::rules),
       {"View", "Fit", {'F'}, sees, [this] { canvas_.fit(); }, false, true},
       {"View", "Actual size", {'1'}, sees, [this] { canvas_.zoom_to(1); }},
       {"View", "Zoom in", {'+'}, sees, [this] { canvas_.zoom_by(zoom_step); }},
       {"", "", {'='}, sees, [this] { canvas_.zoom_by(zoom_step); }},
       {"", "", {'=', shift}, sees, [this] { canvas_.zoom_by(zoom_step); }},
       {"View", "Zoom out", {'-'}, sees, [this] { canvas_.zoom_by(1 / zoom_step); }},
       {"View",
        "Plan or scene",
        {'3'},
        has_scene && sight->canvas().x > 0,
        [this] { canvas_.flip(); },
        false,
        true},
       {"View", "Slice higher", {GLFW_KEY_PAGE_UP}, has_scene, [this] { canvas_.move_slice(1); }},
       {"View", "Slice lower", {GLFW_KEY_PAGE_DOWN}, has_scene, [this] { canvas_.move_slice(-1); }},
       {"View",
        "Entropy",
        {'H'},
        sees && bench_.map(),
        [this] { canvas_.shows_entropy ^= true; },
        canvas_.shows_entropy},
       {"Help", "Keys and mouse", help_key, true, [this] { shows_help_ = true; }}});
}

std::vector<Interface::Action> Interface::actions() {
  std::vector<Action> all;
  add_file_actions(all);
  add_edit_actions(all);
  add_solve_actions(all);
  add_view_actions(all);
  return all;
}

void Interface::draw_menus(std::span<const Action> actions) {
  if (!ImGui::BeginMainMenuBar()) return;
  const Action* chosen = nullptr;
  for (const std::string_view menu : {"File", "Edit", "Solve", "View", "Help"}) {
    if (!ImGui::BeginMenu(menu.data())) continue;
    for (const Action& action : actions) {
      if (action.menu != menu) continue;
      if (action.starts_section) ImGui::Separator();
      if (ImGui::MenuItem(action.name, name_of(action.shortcut).c_str(), action.is_checked,
                          action.is_enabled))
        chosen = &action;
    }
    ImGui::EndMenu();
  }
  ImGui::EndMainMenuBar();
  if (chosen) perform(chosen->run);
}

void Interface::draw_help(std::span<const Action> actions) {
  const auto row = [](std::string_view keys, std::string_view effect) {
    const float start = ImGui::GetCursorPosX();
    ImGui::TextDisabled("%.*s", static_cast<int>(keys.size()), keys.data());
    ImGui::SameLine();
    ImGui::SetCursorPosX(start + ems(7.2));
    text(effect);
  };
  const auto title = [](const char* words) {
    ImGui::Spacing();
    ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(accent_color), "%s", words);
  };
  const auto column = [&](std::initializer_list<const char*> menus) {
    ImGui::BeginGroup();
    for (const std::string_view menu : menus) {
      title(menu.data());
      for (const Action& action : actions) {
        if (action.menu == menu) row(name_of(action.shortcut), action.name);
      }
    }
    ImGui::EndGroup();
  };
  dialog("Keys and mouse", shows_help_, [&] {
    ImGui::BeginGroup();
    title("Mouse");
    row("Left drag", "Paint, erase or move");
    row("Right drag", "Move, or turn a scene");
    row("Middle drag", "Move a scene too");
    row("Wheel", "Zoom to the cursor");
    row("Hover", "A cell's candidates");
    row("Drop a file", "Open it");
    column({"File"});
    ImGui::EndGroup();
    ImGui::SameLine(0, ems(2));
    column({"Edit", "Solve"});
    ImGui::SameLine(0, ems(2));
    column({"View"});
    ImGui::Spacing();
    if (lit_button("Close", true, "", ems(6))) shows_help_ = false;
  });
}

}  // namespace warpweave::viewer
