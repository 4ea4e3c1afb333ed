#pragma once

#include <deque>
#include <functional>

#include "viewer/gpu/instance.hpp"
#include "viewer/sight/geometry.hpp"
#include "viewer/ui/input.hpp"

struct GLFWwindow;

namespace warpweave::viewer {

/// The connection to the window system. Throws a SystemError that says what to use instead.
class Display {
 public:
  Display();
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;
  ~Display();

  /// What an instance needs to draw on it.
  static std::vector<const char*> vulkan_extensions();
  /// Returns when there is an event, when `wake` is called from any thread, or after that time.
  static void wait(double seconds);
  static void wake();
};

/// A window and its events. Dear ImGui's own reader of GLFW keeps only each frame's last state, and so loses
/// clicks and keys when frames are slow. This one queues them, and hands out one change a frame.
class Window {
 public:
  /// With `scales`, it is larger on a dense display.
  Window(const Instance& instance, Pixel size, bool scales = false);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  VkSurfaceKHR surface() const { return surface_; }
  /// In pixels. 0 while it is minimised.
  Pixel size() const;
  /// How much denser than usual its pixels are. It may change once it is shown, or moved to another monitor.
  float scale() const;
  void set_title(const std::string& title);

  /// Call it for each new context of Dear ImGui.
  static void connect_to_gui();
  bool has_events() const { return !events_.empty(); }
  /// Tells Dear ImGui of the next events, and gives the rest.
  Input next_input();

 private:
  struct Event {
    enum class Kind {
      /// Any number of these may share a frame.
      motion,
      /// It has a frame of its own.
      change,
      /// The frames after it are left to a dialog that may open.
      command
    };
    Kind kind;
    std::function<void(Input&)> apply;
  };

  static void push(GLFWwindow* window, Event::Kind kind, std::function<void(Input&)> apply);
  void listen();

  VkInstance instance_;
  GLFWwindow* window_ = nullptr;
  VkSurfaceKHR surface_ = VK_NULL_HANDLE;
  std::string title_;
  std::deque<Event> events_;
};

}  // namespace warpweave::viewer
