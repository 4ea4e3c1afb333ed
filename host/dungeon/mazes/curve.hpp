#pragma once

#include <optional>
#include <span>
#include <string>

#include "host/formats/raster.hpp"
#include "warpweave/mazes.hpp"

/// How a network fared in the course of its training.
namespace warpweave::dungeon {

struct CurvePoint {
  std::uint32_t iteration = 0;
  /// The mean over the variants since the point before. The first point has none.
  std::optional<double> training_reward;
  MazeScore held_out;
};

std::string curve_as_csv(std::span<const CurvePoint> curve);
/// There is at least one point.
formats::Image draw_curve(std::span<const CurvePoint> curve);

}  // namespace warpweave::dungeon
