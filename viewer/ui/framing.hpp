#pragma once

#include <optional>

#include "viewer/sight/geometry.hpp"

namespace warpweave::viewer {

inline constexpr Pixel usual_window_size(1280, 800);

/// How to look at what is open, as the command line says it.
struct Framing {
  std::optional<Pixel> window;
  std::optional<double> zoom;
  /// For what has a plan too.
  bool shows_scene = false;
  /// In a screenshot.
  bool shows_interface = false;
};

}  // namespace warpweave::viewer
