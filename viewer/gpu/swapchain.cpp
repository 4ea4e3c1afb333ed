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
    if (format.format == VK_FORMAT_B8G8R8A8_UNORM || format.format == color_format) return format;
  }
  return formats.front();
}

}  // namespace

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

bool Swapchain::resize(Pixel size) {
  VkSurfaceCapabilitiesKHR allowed;
  check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device_.physical(), surface_, &allowed),
        "measure the window");
  const VkExtent2D extent{static_cast<std::uint32_t>(size.x), static_cast<std::uint32_t>(size.y)};
  if (extent.width < allowed.minImageExtent.width || extent.width > allowed.maxImageExtent.width ||
      extent.height < allowed.minImageExtent.height || extent.height > allowed.maxImageExtent.height)
    return false;

  check(vkDeviceWaitIdle(device_.get()), "finish presenting");
  images_.clear();
  const VkCompositeAlphaFlagsKHR alphas = allowed.supportedCompositeAlpha;
  swapchain_ = make_owned(device_.get(), vkCreateSwapchainKHR, vkDestroySwapchainKHR,
                          {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                           .surface = surface_,
                           .minImageCount = allowed.minImageCount,
                           .imageFormat = format_.format,
                           .imageColorSpace = format_.colorSpace,
                           .imageExtent = extent,
                           .imageArrayLayers = 1,
                           .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                           .preTransform = allowed.currentTransform,
                           // The lowest bit is "opaque".
                           .compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(alphas & -alphas),
                           .presentMode = VK_PRESENT_MODE_FIFO_KHR,
                           .clipped = VK_TRUE,
                           .oldSwapchain = swapchain_.get()});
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
  std::uint32_t index = 0;
  if (!is_usable(vkAcquireNextImageKHR(device_.get(), swapchain, UINT64_MAX, acquired_.get(), VK_NULL_HANDLE,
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
