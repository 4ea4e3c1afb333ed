#pragma once

#include "viewer/ui/gui.hpp"
#include "viewer/work/lesson.hpp"

namespace warpweave::viewer {

/// Teaches a tile set by example. Each part fills the current window.
class RulesView {
 public:
  void draw_atlas(Gui& gui, Lesson& lesson);
  void draw_items(Gui& gui, Lesson& lesson);
  void draw_layer(Gui& gui, Lesson& lesson);

 private:
  /// Undoing may have taken items away.
  void keep_within(const Draft& draft);
  void draw_chosen(Lesson& lesson);
  void dab(Lesson& lesson, Pixel cell, Draft::Dab dab);

  /// The item that is painted with, and the meta-tile whose layer is shown.
  int brush_ = 0;
  int layer_ = 0;
  bool is_context_ = false;
  /// Whether the present drag or edit has begun a step to undo.
  bool has_step_ = false;
  std::optional<Point> last_dab_;
};

}  // namespace warpweave::viewer
