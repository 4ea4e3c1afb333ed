#include "viewer/gpu/owned.hpp"

#include <fmt/core.h>

#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

std::string cause_of(VkResult result) {
  switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
      return "out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
      return "the device is out of memory";
    case VK_ERROR_DEVICE_LOST:
      return "the device was lost";
    case VK_ERROR_SURFACE_LOST_KHR:
      return "the window was lost";
    default:
      return fmt::format("error {}", static_cast<int>(result));
  }
}

}  // namespace

void check(VkResult result, const char* what) {
  if (result < VK_SUCCESS) throw SystemError(fmt::format("Vulkan could not {}: {}", what, cause_of(result)));
}

}  // namespace warpweave::viewer
