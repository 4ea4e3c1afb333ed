#pragma once

#include "kernels/common/shape.hpp"

namespace warpweave {

/// The neighbours of a cell by its number, on a lattice or a graph. It refers to its arguments.
class Adjacency {
 public:
  /// `graph` is null for a lattice.
  Adjacency(const kernels::Layout& layout, const kernels::Shape* graph) : layout_(layout), graph_(graph) {}

  kernels::Point point_of(kernels::u32 cell) const {
    const kernels::u32 row = cell / layout_.size.x;
    return {static_cast<int>(cell % layout_.size.x), static_cast<int>(row % layout_.size.y),
            static_cast<int>(row / layout_.size.y)};
  }

  /// Calls `visit(neighbour, direction)` for each neighbour.
  template <class Visit>
  void for_each(kernels::u32 cell, Visit visit) const {
    if (graph_ != nullptr) {
      for (int slot = 0; slot < graph_->slots; ++slot) {
        const kernels::u32 arc = graph_->arcs[cell * graph_->slots + slot];
        if (kernels::arc_cell(arc) != static_cast<kernels::u32>(graph_->cells))
          visit(kernels::arc_cell(arc), static_cast<int>(kernels::arc_label(arc)));
      }
      return;
    }
    const kernels::Point point = point_of(cell);
    for (int direction = 0; direction < layout_.directions; ++direction) {
      const kernels::Point neighbour = layout_.wrapped(layout_.step(point, direction));
      if (layout_.holds(neighbour)) visit(static_cast<kernels::u32>(layout_.index(neighbour)), direction);
    }
  }

 private:
  const kernels::Layout& layout_;
  const kernels::Shape* graph_;
};

}  // namespace warpweave
