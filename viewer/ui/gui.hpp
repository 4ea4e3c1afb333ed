#pragma once

#include <deque>

#include "viewer/gpu/renderer.hpp"
#include "viewer/ui/imgui_versions.hpp"

namespace warpweave::viewer {

inline constexpr Color canvas_color = 0xff191513;
inline constexpr Color panel_color = 0xff2b2623;
inline constexpr Color accent_color = 0xffe0a24a;
inline constexpr Color warning_color = 0xff50c0f0;
inline constexpr Color failure_color = 0xff6a6af5;

inline ImVec2 to_imgui(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
inline Point point_of(ImVec2 point) { return {point.x, point.y}; }

/// Dear ImGui on a device, with layers among its widgets. There may be one at a time. It counts in pixels.
class Gui {
 public:
  /// `scale` enlarges all for a dense display.
  Gui(const Instance& instance, Device& device, const RenderPass& pass, float scale = 1);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;

  /// Calls `widgets` to make a frame, which `draw` then records inside the pass.
  void frame(Pixel size, double seconds, const std::function<void()>& widgets);
  void draw(VkCommandBuffer commands);

  Renderer& renderer() { return renderer_; }
  /// Both put it into the current window, without making an item of it.
  void place(const Layer& layer, Point corner, Point size, Color background);
  /// As large as fits, in the middle of the box.
  void place(const std::shared_ptr<const formats::Image>& image, Point corner, Point size,
             Color background = panel_color);

 private:
  struct Placed {
    Gui* gui;
    Layer layer;
    Point corner;
    Box box;
    Color background;
  };

  using Context = std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)>;

  static Context make_context(float scale);

  Renderer renderer_;
  Context context_;
  GuiBackend backend_;
  std::deque<Placed> placed_;
  VkCommandBuffer commands_ = VK_NULL_HANDLE;
  Pixel size_{0};
};

}  // namespace warpweave::viewer
