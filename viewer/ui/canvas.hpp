#pragma once

#include <set>

#include "viewer/ui/cell_note.hpp"
#include "viewer/ui/tools.hpp"
#include "viewer/work/map_document.hpp"

namespace warpweave::viewer {

/// Shows a document's sight, and takes the mouse's moves and strokes on it.
class Canvas {
 public:
  /// Takes what is left of the window. `map` is null for a document that cannot be edited.
  void draw(Gui& gui, Sight& sight, MapDocument* map, const Tools& tools);
  /// Goes on in the current line.
  void draw_controls(Sight& sight);

  /// From now on the view follows the window's size, until it is moved.
  void fit() { is_fitted_ = true; }
  void zoom_by(double factor) { wished_zoom_ *= factor; }
  void zoom_to(double zoom) { exact_zoom_ = zoom; }
  void flip() {
    prefers_scene_ = !prefers_scene_;
    failure_ = {};
  }
  /// Moves the slice up or down by so many layers.
  void move_slice(int layers) { slice_steps_ += layers; }

  bool shows_entropy = false;
  bool shows_windows = true;

 private:
  bool shows_scene(const Sight& sight) const {
    return sight.has_scene() && (prefers_scene_ || sight.canvas().x == 0);
  }
  void draw_slice_slider(Sight& sight);
  Layer look_at(Renderer& renderer, Sight& sight, bool is_moved, bool is_dragged);
  void steer_flat(Pixel canvas, bool is_dragged);
  void steer_solid(const Scene& scene, bool is_turned, bool is_dragged);
  /// How much the wheel and the keys have zoomed.
  double take_zoom();

  int top_layer(const Mosaic& mosaic) const { return std::max(mosaic.cells().depth - hidden_layers_, 1) - 1; }
  /// These count from the corner of the view.
  std::optional<Cell> place_under(Point pixel, Mosaic& mosaic) const;
  void draw_brush(const Cell& place, Mosaic& mosaic, int size) const;
  void draw_windows(Mosaic& mosaic, std::span<const WatchedWindow> windows) const;
  void paint(MapDocument& map, const Tools& tools, Point pixel);
  void stamp(const Cell& place, const Mosaic& mosaic, int size);

  Point corner_{0};
  Pixel view_{1};
  Pan pan_;
  Orbit orbit_;
  bool is_fitted_ = true;
  /// What the cameras were fitted to.
  Pixel canvas_{0};
  glm::vec3 scene_size_{0};
  double wished_zoom_ = 1;
  std::optional<double> exact_zoom_;
  bool prefers_scene_ = false;
  bool is_cut_short_ = false;
  /// The version of a sight that could not be drawn, and why.
  std::pair<std::uint64_t, std::string> failure_;

  /// A map is sliced by layers, and any other scene at a share of its height.
  int hidden_layers_ = 0;
  float shown_height_ = 1;
  int slice_steps_ = 0;

  std::set<std::array<int, 3>> stroke_;
  std::optional<Point> last_dab_;
  CellNote note_;
};

}  // namespace warpweave::viewer
