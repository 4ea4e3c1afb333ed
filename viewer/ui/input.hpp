#pragma once

#include <filesystem>
#include <vector>

namespace warpweave::viewer {

/// A key by its number in GLFW, which for a letter, a digit or a sign is its code in ASCII, in upper case.
struct Shortcut {
  enum Modifier { none = 0, shift = 1, control = 2 };

  int key = 0;
  int modifiers = none;

  bool operator==(const Shortcut& other) const = default;
};

/// What has happened for one frame, besides what Dear ImGui is told.
struct Input {
  std::vector<Shortcut> shortcuts;
  std::vector<std::filesystem::path> dropped;
  bool wants_to_close = false;
};

}  // namespace warpweave::viewer
