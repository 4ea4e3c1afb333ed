#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

struct GraphFile;
struct Hexagon;

/// A cell, or a pixel.
struct Spot {
  int x = 0;
  int y = 0;
};

/// Where the pictures of a flat map's cells go, if they do not simply stand side by side. They may overlap,
/// and what leaves the canvas is cut off.
class Placement {
 public:
  virtual ~Placement() = default;

  /// In pixels.
  virtual Size canvas(Size map) const = 0;
  /// The map that has this canvas, if any has.
  virtual std::optional<Size> map_of(Size canvas) const = 0;
  /// The top left pixel of a cell's picture.
  virtual Spot corner(Size map, Spot cell) const = 0;
  /// In the order of drawing, at least those cells whose pictures reach into the lines from `top` to before
  /// `end`.
  virtual std::vector<Spot> cells_between(Size map, int top, int end) const = 0;
  /// Draws what lies beneath all pictures, on the lines from `top` on.
  virtual void draw_beneath(formats::Image& /*band*/, int /*top*/) const {}
  /// The cell, if the pictures stand on hexagons with no offset.
  virtual const Hexagon* hexagon() const { return nullptr; }
};

/// Tiled's geometry and order for hexagonal maps. `picture` is the size of every tile's picture.
std::shared_ptr<const Placement> hex_placement(const Hexagon& hexagon, Size picture);

/// Centres each picture on its cell's position, over lines for the edges. The graph must have positions.
std::shared_ptr<const Placement> graph_placement(const GraphFile& graph, Size picture);

}  // namespace warpweave::model
