#pragma once

#include "viewer/gpu/resources.hpp"

namespace warpweave::viewer {

/// How images reach a window.
struct Presentation {
  VkSurfaceTransformFlagBitsKHR transform;
  VkCompositeAlphaFlagBitsKHR alpha;
  VkPresentModeKHR mode;
};

Presentation presentation_for(const VkSurfaceCapabilitiesKHR& allowed,
                              std::span<const VkPresentModeKHR> modes);

/// A window's images, which follow its size.
class Swapchain {
 public:
  Swapchain(Device& device, VkSurfaceKHR surface);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  const RenderPass& pass() const { return pass_; }

  /// Calls `draw` inside the pass, and shows the result. False if nothing was shown, as the window has no
  /// area, is hidden, or has just changed its size. It need not wait for the display.
  bool show(Pixel size, Color background, const std::function<void(VkCommandBuffer)>& draw);

 private:
  struct Image {
    Owned<VkImageView> view;
    Owned<VkFramebuffer> framebuffer;
    Owned<VkSemaphore> drawn;
  };

  VkSurfaceCapabilitiesKHR capabilities() const;
  bool resize(Pixel size);
  Owned<VkSemaphore> semaphore() const;

  Device& device_;
  VkSurfaceKHR surface_;
  VkSurfaceFormatKHR format_;
  RenderPass pass_;
  Owned<VkSemaphore> acquired_;
  Owned<VkSwapchainKHR> swapchain_;
  std::vector<Image> images_;
  /// 0 if the images are out of date.
  Pixel size_{0};
};

}  // namespace warpweave::viewer
