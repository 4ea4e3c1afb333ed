#pragma once

#include "viewer/ui/canvas.hpp"
#include "viewer/work/workbench.hpp"

/// The panels beside the canvas. Each fills the current window.
namespace warpweave::viewer {

/// The brush, the palette, the futures and the snapshots.
class DesignPanel {
 public:
  enum class Tab { paint, futures, snapshots };

  void draw(Gui& gui, Worker& worker, MapDocument& map);
  void show(Tab tab) { wished_ = tab; }

  Tools tools;

 private:
  void draw_tools();
  void draw_palette(Gui& gui, MapDocument& map);
  void draw_swatch(Gui& gui, MapDocument& map, const Swatch& swatch, const std::string& path);

  std::optional<Tab> wished_;
};

/// Size, seed, solver and timings, and watching a solve.
class SolverPanel {
 public:
  /// True if a gallery was asked for.
  bool draw(Workbench& bench, Canvas& canvas);

 private:
  void draw_comparison(const Workbench& bench, MapDocument& map) const;

  std::uint64_t count_ = 24;
};

/// Thumbnails in rows, each about `side` wide. True if one was opened.
bool draw_gallery(Gui& gui, Worker& worker, Gallery& gallery, float side);

}  // namespace warpweave::viewer
