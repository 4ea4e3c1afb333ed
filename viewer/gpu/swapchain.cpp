#include "viewer/gpu/swapchain.hpp"

#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

/// Pictures hold their colours as a display wants them, so the format must not convert them.
VkSurfaceFormatKHR format_for(const Device& device, VkSurfaceKHR surface) {
  const auto formats =
      enumerate<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, device.physical(), surface);
  if (formats.empty()) throw SystemError("Vulkan offers no format for this window");
  for (const VkSurfaceFormatKHR& format : formats) {
    if ((format.format == VK_FORMAT_B8G8R8A8_UNORM || format.format == color_format) &&
        format.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
      return format;
  }
  return formats.front();
}

bool allows(const VkSurfaceCapabilitiesKHR& allowed, VkExtent2D extent) {
  return extent.width >= allowed.minImageExtent.width && extent.width <= allowed.maxImageExtent.width &&
         extent.height >= allowed.minImageExtent.height && extent.height <= allowed.maxImageExtent.height;
}

}  // namespace

Presentation presentation_for(const VkSurfaceCapabilitiesKHR& allowed,
                              std::span<const VkPresentModeKHR> modes) {
  // Any other transform claims that the images are turned already.
  constexpr VkSurfaceTransformFlagBitsKHR upright = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
  const VkCompositeAlphaFlagsKHR alphas = allowed.supportedCompositeAlpha;
  // Wayland's windows have no extent of their own. A queue of images there may block while one is hidden.
  const bool avoids_queue = allowed.currentExtent.width == UINT32_MAX &&
                            std::find(modes.begin(), modes.end(), VK_PRESENT_MODE_MAILBOX_KHR) != modes.end();
  return {allowed.supportedTransforms & upright ? upright : allowed.currentTransform,
          static_cast<VkCompositeAlphaFlagBitsKHR>(alphas & -alphas),  // The lowest bit is "opaque".
          avoids_queue ? VK_PRESENT_MODE_MAILBOX_KHR : VK_PRESENT_MODE_FIFO_KHR};
}

Swapchain::Swapchain(Device& device, VkSurfaceKHR surface)
    : device_(device),
      surface_(surface),
      format_(format_for(device, surface)),
      pass_(device, {format_.format}, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR),
      acquired_(semaphore()) {}

Swapchain::~Swapchain() { vkDeviceWaitIdle(device_.get()); }

Owned<VkSemaphore> Swapchain::semaphore() const {
  return make_owned(device_.get(), vkCreateSemaphore, vkDestroySemaphore,
                    {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO});
}

VkSurfaceCapabilitiesKHR Swapchain::capabilities() const {
  VkSurfaceCapabilitiesKHR allowed;
  check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device_.physical(), surface_, &allowed),
        "measure the window");
  return allowed;
}

bool Swapchain::resize(Pixel size) {
  check(vkDeviceWaitIdle(device_.get()), "finish presenting");
  const VkSurfaceCapabilitiesKHR allowed = capabilities();
  if (!allows(allowed, extent_of(size))) return false;
  const Presentation presentation = presentation_for(
      allowed,
      enumerate<VkPresentModeKHR>(vkGetPhysicalDeviceSurfacePresentModesKHR, device_.physical(), surface_));
  size_ = Pixel(0);
  images_.clear();
  // The old one is retired even if no new one is made.
  const Owned<VkSwapchainKHR> old = std::move(swapchain_);
  try {
    swapchain_ = make_owned(device_.get(), vkCreateSwapchainKHR, vkDestroySwapchainKHR,
                            {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                             .surface = surface_,
                             .minImageCount = allowed.minImageCount,
                             .imageFormat = format_.format,
                             .imageColorSpace = format_.colorSpace,
                             .imageExtent = extent_of(size),
                             .imageArrayLayers = 1,
                             .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                             .preTransform = presentation.transform,
                             .compositeAlpha = presentation.alpha,
                             .presentMode = presentation.mode,
                             .clipped = VK_TRUE,
                             .oldSwapchain = old.get()});
  } catch (const SystemError&) {
    // A window that is being dragged may have changed its size since it was measured.
    if (allows(capabilities(), extent_of(size))) throw;
    return false;
  }
  for (VkImage image : enumerate<VkImage>(vkGetSwapchainImagesKHR, device_.get(), swapchain_.get())) {
    Owned<VkImageView> view = make_view(device_, image, format_.format);
    Owned<VkFramebuffer> framebuffer = pass_.framebuffer({view.get()}, size);
    images_.push_back({std::move(view), std::move(framebuffer), semaphore()});
  }
  size_ = size;
  return true;
}

bool Swapchain::show(Pixel size, Color background, const std::function<void(VkCommandBuffer)>& draw) {
  if (size.x <= 0 || size.y <= 0 || (size != size_ && !resize(size))) return false;
  const auto is_usable = [&](VkResult result, const char* what) {
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) size_ = Pixel(0);
    if (result != VK_ERROR_OUT_OF_DATE_KHR) check(result, what);
    return result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
  };
  VkSwapchainKHR swapchain = swapchain_.get();
  // A hidden window may never give an image back.
  constexpr std::uint64_t patience_ns = 100'000'000;
  std::uint32_t index = 0;
  if (!is_usable(vkAcquireNextImageKHR(device_.get(), swapchain, patience_ns, acquired_.get(), VK_NULL_HANDLE,
                                       &index),
                 "take a window's image"))
    return false;
  VkSemaphore drawn = images_[index].drawn.get();
  device_.run(
      [&](VkCommandBuffer commands) {
        pass_.begin(commands, images_[index].framebuffer.get(), size, background);
        draw(commands);
        vkCmdEndRenderPass(commands);
      },
      acquired_.get(), drawn);
  const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                              .waitSemaphoreCount = 1,
                              .pWaitSemaphores = &drawn,
                              .swapchainCount = 1,
                              .pSwapchains = &swapchain,
                              .pImageIndices = &index};
  return is_usable(vkQueuePresentKHR(device_.queue(), &info), "show a frame");
}

}  // namespace warpweave::viewer
