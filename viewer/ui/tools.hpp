#pragma once

#include <string>

#include "warpweave/editor.hpp"

namespace warpweave::viewer {

/// What the left mouse button does on a map.
struct Tools {
  enum class Tool { move, paint, erase };
  static constexpr int max_size = 64;

  Tool tool = Tool::move;
  /// The chosen swatch, and its path from beneath the root. Both are empty if there is none.
  std::string brush;
  std::string path;
  /// In cells across.
  int size = 7;
  Overwrite overwrite = Overwrite::destructive;
  bool fills = true;
};

}  // namespace warpweave::viewer
