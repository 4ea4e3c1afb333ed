#pragma once

#include <vulkan/vulkan.h>

#include <memory>
#include <type_traits>

namespace warpweave::viewer {

/// Throws SystemError unless Vulkan has managed to do `what`.
void check(VkResult result, const char* what);

template <class Handle>
struct Destroyer {
  VkDevice device = VK_NULL_HANDLE;
  void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*) = nullptr;

  void operator()(Handle handle) const { destroy(device, handle, nullptr); }
};

/// An object of a device, which must outlive it.
template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Destroyer<Handle>>;

/// Takes a pair such as vkCreateFence and vkDestroyFence.
template <class Info, class Handle>
Owned<Handle> make_owned(VkDevice device,
                         VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                         void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
  Handle handle = VK_NULL_HANDLE;
  check(create(device, &info, nullptr, &handle), "create an object");
  return Owned<Handle>(handle, {device, destroy});
}

}  // namespace warpweave::viewer
