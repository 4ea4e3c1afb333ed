// The interface's layout.
#include "viewer/ui/interface.hpp"

#include "host/cli/console.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {

Interface::Interface(Gui& gui, Workbench& bench, const Framing& framing) : gui_(gui), bench_(bench) {
  notice_new_document();
  if (framing.zoom) canvas_.zoom_to(*framing.zoom);
  if (framing.shows_scene) canvas_.flip();
  if (bench.lesson) view_ = View::rules;
}

std::string Interface::title() const {
  std::string name;
  if (view_ == View::rules && bench_.lesson) {
    const Lesson& lesson = *bench_.lesson;
    name = (lesson.file().empty() ? lesson.draft().atlas : lesson.file()).filename().string() +
           (lesson.is_dirty() ? "*" : "");
  } else if (bench_.document) {
    const MapDocument* const map = bench_.map();
    name =
        (map && !map->sketch_file.empty() ? map->sketch_file : bench_.document->file()).filename().string() +
        (bench_.document->is_dirty() ? "*" : "");
  }
  return name.empty() ? "warpweave" : name + " - warpweave";
}

void Interface::perform(const Then& action) {
  try {
    action();
  } catch (const std::exception&) {
    bench_.worker.tell(notice_of_exception());
  }
}

void Interface::notice_new_document() {
  if (std::exchange(documents_seen_, bench_.documents_opened) == bench_.documents_opened) return;
  const Document& document = *bench_.document;
  const bool is_batch = document.gallery.count() > 1 || document.opening.request.count.value_or(1) > 1;
  view_ = is_batch ? View::gallery : View::map;
  canvas_ = {};
  design_.tools = {
      .size = design_.tools.size, .overwrite = design_.tools.overwrite, .fills = design_.tools.fills};
}

void Interface::draw_view_bar() {
  const auto tab = [&](const char* name, View view, const char* help) {
    if (lit_button(name, view_ == view, help)) view_ = view;
    ImGui::SameLine();
  };
  tab("Map", View::map, "(Ctrl+1)");
  tab("Gallery", View::gallery, "A batch, as thumbnails (Ctrl+2)");
  tab("Rules", View::rules, "Teach a tile set by example (Ctrl+3)");
  if (view_ != View::map || !bench_.document || !bench_.document->sight) return;
  ImGui::Dummy({ems(1), 0});
  ImGui::SameLine();
  perform([&] { canvas_.draw_controls(*bench_.document->sight); });
}

void Interface::draw_view() {
  Document* const document = bench_.document.get();
  if (view_ == View::rules) {
    if (bench_.lesson) return rules_.draw_layer(gui_, *bench_.lesson);
    placeholder(
        "Make a tile set without writing rules: cut tiles from a picture, group them, and paint examples "
        "of what may touch.\n\nChoose the picture, or a tile set that was taught here.");
    if (lit_button("Choose an atlas...", true, "")) ask_for_lesson();
  } else if (!document) {
    placeholder(
        "Drop a file here: a picture or a map to learn from, a tile set, a level graph, a saved map or a "
        "batch's manifest.");
    if (lit_button("Open a file...", true, "")) ask_for_file();
  } else if (view_ == View::gallery) {
    if (document->gallery.count() == 0)
      return placeholder(document->seed ? "\"Show as a gallery\", on the right, makes a batch."
                                        : "This file holds one map.");
    if (draw_gallery(gui_, bench_.worker, document->gallery, ems(12))) view_ = View::map;
  } else if (const std::shared_ptr<Sight> sight = document->sight) {
    canvas_.draw(gui_, *sight, bench_.map(), bench_.is_opening() ? Tools() : design_.tools);
  } else {
    placeholder(bench_.worker.is_idle() ? "There is no map yet. Try another seed or size." : "Working...");
  }
}

void Interface::draw_panes(Point corner, Point size) {
  MapDocument* const map = bench_.map();
  const bool has_lesson = view_ == View::rules && bench_.lesson;
  const bool has_document = view_ != View::rules && bench_.document;
  const bool has_design = view_ == View::map && map && map->shape().is_editable;
  const double left = has_lesson || has_design ? std::min<double>(ems(19), std::floor(size.x / 3)) : 0;
  const double right = has_lesson || has_document ? std::min<double>(ems(18), std::floor(size.x / 3)) : 0;
  pane("left", corner, {left, size.y}, [&] {
    has_lesson ? rules_.draw_atlas(gui_, *bench_.lesson) : design_.draw(gui_, bench_.worker, *map);
  });
  pane("right", corner + Point(size.x - right, 0), {right, size.y}, [&] {
    if (has_lesson) {
      rules_.draw_items(gui_, *bench_.lesson);
      if (lit_button("Save and make a map", true, "", -FLT_MIN)) perform([&] { try_lesson(); });
      if (button("Choose another atlas...", "", -FLT_MIN)) ask_for_lesson();
    } else if (solver_.draw(bench_, canvas_)) {
      view_ = View::gallery;
    }
  });

  const Point middle = corner + Point(left, 0);
  const double width = size.x - left - right;
  const double bar = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y;
  constexpr ImGuiWindowFlags still = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
  pane(
      "bar", middle, {width, bar}, [&] { draw_view_bar(); }, still);
  const bool is_canvas = view_ == View::map && bench_.document && bench_.document->sight;
  const ImVec2 padding = ImGui::GetStyle().WindowPadding;
  ImGui::PushStyleColor(ImGuiCol_WindowBg, canvas_color);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, is_canvas ? ImVec2(0, 0) : padding);
  pane(
      "view", middle + Point(0, bar), {width, size.y - bar},
      [&] {
        ImGui::PushStyleColor(ImGuiCol_WindowBg, panel_color);
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
        draw_view();
        ImGui::PopStyleVar();
        ImGui::PopStyleColor();
      },
      still);
  ImGui::PopStyleVar();
  ImGui::PopStyleColor();
  draw_notices(middle + Point(0, bar), width);
}

void Interface::draw_status(const Worker::Status& status) {
  ImGui::AlignTextToFramePadding();
  if (status.title.empty()) {
    ImGui::TextDisabled("%s", news_.empty() ? "F1 lists the keys" : news_.c_str());
    return;
  }
  text(status.title);
  if (status.kind == Worker::Kind::yielding) return;
  if (status.progress >= 0) {
    ImGui::SameLine();
    ImGui::ProgressBar(status.progress, {ems(14), 0});
  }
  if (status.kind == Worker::Kind::firm) return;
  ImGui::SameLine();
  if (button("Cancel", "(Esc)")) bench_.worker.cancel();
}

void Interface::draw_notices(Point corner, double width) {
  constexpr std::size_t most_shown = 4;
  for (Notice& notice : bench_.worker.take_notices()) {
    if (notice.kind == Notice::Kind::news) {
      news_ = notice.text;
      continue;
    }
    notice.kind == Notice::Kind::warning ? cli::warn(notice.text) : cli::tell(notice.text);
    if (troubles_.size() == most_shown) troubles_.erase(troubles_.begin());
    troubles_.push_back(std::move(notice));
  }
  if (troubles_.empty()) return;
  const double margin = ems(0.6);
  ImGui::SetNextWindowPos(to_imgui(corner + margin));
  ImGui::SetNextWindowSize(to_imgui({std::max(width - 2 * margin, 1.0), 0}));
  ImGui::Begin("notices", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  for (const Notice& notice : troubles_)
    paragraph(notice.text, notice.kind == Notice::Kind::warning ? warning_color : failure_color);
  ImGui::End();
}

void Interface::draw(const Input& input) {
  notice_new_document();
  if (!input.shortcuts.empty() || ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    troubles_.clear();
    news_.clear();
  }
  const std::vector<Action> all = actions();
  const bool is_asking = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
  for (const Action& action : all) {
    if (action.is_enabled && !is_asking && !ImGui::GetIO().WantTextInput &&
        std::count(input.shortcuts.begin(), input.shortcuts.end(), action.shortcut) > 0)
      perform(action.run);
  }
  if (!asks_to_save_ && !asks_how_to_open_ && !files_.is_open()) {
    if (input.wants_to_close || !input.dropped.empty()) shows_help_ = false;
    if (!input.dropped.empty()) perform([&] { open_dropped(input.dropped); });
    if (input.wants_to_close) quit();
  }
  if (is_asking && std::count(input.shortcuts.begin(), input.shortcuts.end(), help_key) > 0)
    shows_help_ = false;

  draw_menus(all);
  const Worker::Status doing = bench_.worker.status();
  shown_status_ = doing.title;
  const Point display = point_of(ImGui::GetIO().DisplaySize);
  const double menu = ImGui::GetFrameHeight();
  const double status = ImGui::GetFrameHeight() + ems(0.4);
  draw_panes({0, menu}, display - Point(0, menu + status));
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetColorU32(ImGuiCol_MenuBarBg));
  pane(
      "status", {0, display.y - status}, {display.x, status},
      [&] {
        ImGui::SetCursorPosY(ems(0.2));
        draw_status(doing);
      },
      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleColor();
  draw_help(all);
  draw_questions();
}

}  // namespace warpweave::viewer
