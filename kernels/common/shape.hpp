#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "kernels/common/layout.hpp"

namespace warpweave::kernels {

/// An arc holds its neighbour's cell number in its low bits and, on a graph, its label above them.
inline constexpr int arc_label_shift = 24;
WW_SHARED u32 arc_cell(u32 arc) { return arc & ((1U << arc_label_shift) - 1); }
WW_SHARED u32 arc_label(u32 arc) { return arc >> arc_label_shift; }

/// An arc that leaves a window: `target`, counted from the window's origin, lies towards `direction`.
struct BorderArc {
  u32 cell;
  int direction;
  Point target;
};

/// The cells of a window and their neighbours, wherever in the map the window lies. One table serves wrap,
/// hex lattices and graphs alike, and all windows of one size share it.
struct Shape {
  /// Cells are numbered row by row. A graph is one row.
  Point extent;
  int cells = 0;
  /// Arcs for each cell. On a lattice, slot `d` is direction `d`.
  int slots = 0;
  bool labelled = false;
  /// [cell][slot]. A missing neighbour is the spare cell numbered `cells`, whose domain is always empty.
  std::vector<u32> arcs;
  /// Where each cell lies, counted from the window's origin.
  std::vector<Point> positions;
  /// For a graph, each cell's distances from three far cells, which stand in for positions in repairs.
  std::vector<Point> landmarks;
  /// The extent along each axis on which the window meets itself, and 0 along the others.
  Point period;
  std::vector<BorderArc> border;

  const std::vector<Point>& places() const { return landmarks.empty() ? positions : landmarks; }
  u32 label(u32 arc, int slot) const { return labelled ? arc_label(arc) : static_cast<u32>(slot); }
};

/// Bit `axis` of `corner` numbers the cells backwards along that axis, so that reading order starts at the
/// corner from which the map is swept.
Shape make_shape(const Layout& layout, const Point& origin, const Point& extent, int corner);

/// Keeps shapes for reuse. A shape stays valid until `trim` is called.
class ShapeCache {
 public:
  const Shape& get(const Layout& layout, const Point& origin, const Point& extent, int corner);
  /// Forgets every shape if they have grown to take much memory. Returns whether it did.
  bool trim();

 private:
  using Key = std::tuple<int, int, int, int, int>;
  std::map<Key, Shape> shapes_;
  Key last_key_;
  const Shape* last_ = nullptr;
  i64 cells_ = 0;
};

}  // namespace warpweave::kernels
