#pragma once

#include "host/control/draws.hpp"
#include "host/grid/geometry.hpp"
#include "host/grid/shape.hpp"

namespace warpweave::grid {

/// The signals that one point of a grid has won, by being the nearest to them.
struct Wins {
  /// Of their places, each times its weight.
  Point sum;
  double weight = 0;
};

/// Random places in a shape, for which the points of a grid compete.
class Signals {
 public:
  /// Refers to `draws` and to `weights`, of which those inside `box` count.
  Signals(const Weights& weights, const Box& box, Draws& draws);

  /// Draws about `count` signals, and gives the wins of each point.
  formats::Raster<Wins> compete(const QuadGrid& grid, double count);

 private:
  const Weights& weights_;
  Box box_;
  Draws& draws_;
  /// In pixels.
  double area_ = 0;
};

}  // namespace warpweave::grid
