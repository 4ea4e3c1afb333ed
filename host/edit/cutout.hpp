#pragma once

#include "host/edit/canvas.hpp"

namespace warpweave {

/// A box of a canvas as a problem of its own, whose cells start with the canvas's domains.
class Cutout {
 public:
  enum class Goals { kept, dropped };

  /// The box grows where the cells need that: to keep the stagger of hexagons, and to all of a graph. The
  /// problem's goals are kept only if it is the whole map and `goals` says so. `weights` are the tables that
  /// the choices name.
  Cutout(const Problem& whole, const Canvas& canvas, std::span<const std::vector<double>> weights, Region box,
         Goals goals);

  const Problem& problem() const { return problem_; }
  /// The canvas's number for one of the cutout's cells.
  kernels::u32 cell_in_map(std::size_t cell) const { return cells_[cell]; }
  Cell in_map(const Cell& cell) const { return {box_.x + cell.x, box_.y + cell.y, box_.z + cell.z}; }
  /// Says where the cutout's coordinates, which its solver's reasons use, are counted from.
  std::string placed(const std::string& reason) const;

 private:
  Region box_;
  Problem problem_;
  std::vector<kernels::u32> cells_;
};

/// The smallest box around some cells. Its width is 0 until it has one.
class Bounds {
 public:
  void add(const kernels::Point& point) {
    for (int axis = 0; axis < kernels::axes; ++axis) {
      first_[axis] = std::min(first_[axis], point[axis]);
      end_[axis] = std::max(end_[axis], point[axis] + 1);
    }
  }
  Region box() const {
    if (end_.x == 0) return {0, 0, 0, 0};
    return {first_.x, first_.y, end_.x - first_.x, end_.y - first_.y, first_.z, end_.z - first_.z};
  }

 private:
  kernels::Point first_{Problem::max_side, Problem::max_side, Problem::max_side};
  kernels::Point end_;
};

}  // namespace warpweave
