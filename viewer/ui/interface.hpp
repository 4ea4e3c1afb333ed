#pragma once

#include "viewer/ui/file_dialog.hpp"
#include "viewer/ui/framing.hpp"
#include "viewer/ui/input.hpp"
#include "viewer/ui/panels.hpp"
#include "viewer/ui/rules_view.hpp"

namespace warpweave::viewer {

/// The whole of the window's content.
class Interface {
 public:
  /// Refers to the first two.
  Interface(Gui& gui, Workbench& bench, const Framing& framing = {});

  /// Call it inside a frame of the `Gui`.
  void draw(const Input& input);
  std::string title() const;
  bool has_quit() const { return has_quit_; }
  /// What the last frame said that the worker was doing.
  const std::string& shown_status() const { return shown_status_; }

 private:
  enum class View { map, gallery, rules };
  /// What may have unsaved changes.
  enum class Work { sketch, tile_set };
  using Then = std::function<void()>;

  /// One row of a menu.
  struct Action {
    const char* menu;
    const char* name;
    Shortcut shortcut;
    bool is_enabled;
    Then run;
    bool is_checked = false;
    bool starts_section = false;
  };

  static const Shortcut help_key;

  std::vector<Action> actions();
  void add_file_actions(std::vector<Action>& actions);
  void add_edit_actions(std::vector<Action>& actions);
  void add_solve_actions(std::vector<Action>& actions);
  void add_view_actions(std::vector<Action>& actions);
  void perform(const Then& action);
  void draw_menus(std::span<const Action> actions);
  void draw_help(std::span<const Action> actions);

  void notice_new_document();
  void draw_panes(Point corner, Point size);
  void draw_view_bar();
  void draw_view();
  void draw_status(const Worker::Status& status);
  void draw_notices(Point corner, double width);

  /// Calls `then` at once, or when the user has saved that work or given it up.
  void guard(Work work, const Then& then);
  void save(Work work, bool asks_for_name, const Then& then);
  void open(const std::filesystem::path& file);
  void open_dropped(const std::vector<std::filesystem::path>& files);
  void require_no_input(const std::filesystem::path& file) const;
  void begin_lesson(const std::filesystem::path& file);
  void ask_for_file();
  void ask_for_lesson();
  void ask_for_export();
  void try_lesson();
  void quit();
  std::filesystem::path folder() const;
  void draw_questions();

  Gui& gui_;
  Workbench& bench_;
  /// Expires with the interface, which a save may outlast.
  std::shared_ptr<bool> lifetime_ = std::make_shared<bool>();
  View view_ = View::map;
  int documents_seen_ = 0;
  Canvas canvas_;
  DesignPanel design_;
  SolverPanel solver_;
  RulesView rules_;
  FileDialog files_;

  std::vector<Notice> troubles_;
  std::string news_;
  std::string shown_status_;
  bool shows_help_ = false;
  bool has_quit_ = false;

  bool asks_to_save_ = false;
  Work unsaved_ = Work::sketch;
  Then after_saving_;
  bool asks_how_to_open_ = false;
  std::filesystem::path ambiguous_file_;
};

}  // namespace warpweave::viewer
