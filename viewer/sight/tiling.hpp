#pragma once

#include <optional>

#include "host/model/model_data.hpp"
#include "viewer/sight/sight.hpp"

namespace warpweave::viewer {

/// Where the places of a flat map lie on its canvas.
class Tiling {
 public:
  /// Refers to `data`. Throws InputError for a graph without positions.
  Tiling(const Model::Data& data, Size map);

  Pixel canvas() const { return canvas_; }
  /// False for a grown grid or a graph. What needs a regular one says so.
  bool is_regular() const { return !data_.values.bend && !data_.graph; }

  Point middle_of(Pixel place) const;
  std::optional<Pixel> place_at(Point point) const;
  /// The canvas's lines that the pictures of these places reach, as the y of a box.
  Box lines_of(const Box& places) const;
  /// Around a box of places, clockwise. Empty for a graph.
  std::vector<Point> outline_of(const Box& places) const;
  /// About how many pixels wide a place is.
  double pitch() const;

  /// For a regular one: from places, each a unit square, to where they lie on average.
  const Affine& to_canvas() const { return to_canvas_; }
  /// For a regular one: all of an excerpt but its ids and its atlas, and the places that they are needed for.
  std::pair<Excerpt, Box> plan(const Viewport& viewport, int max_side) const;

 private:
  Pixel corner_of(Pixel place) const;
  void find_overlaps();
  std::pair<Excerpt, Box> plan_at(const Viewport& viewport, int step) const;

  const Model::Data& data_;
  Size map_;
  Pixel picture_;
  Pixel canvas_;
  Affine to_canvas_;
  /// Those of a block; see `Excerpt`.
  std::vector<glm::ivec4> overlaps_;
  /// How many places from its own a picture may reach.
  int reach_ = 0;
};

}  // namespace warpweave::viewer
