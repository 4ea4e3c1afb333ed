#include "viewer/gpu/allocator.hpp"

#include <algorithm>

namespace warpweave::viewer {

std::vector<std::uint32_t> memory_types_for(const VkPhysicalDeviceMemoryProperties& offered,
                                            const VkMemoryRequirements& needs, Allocator::Place place) {
  constexpr VkMemoryPropertyFlags mapped =
      VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  // A type with any other flag needs a feature that is not switched on.
  constexpr VkMemoryPropertyFlags usable =
      mapped | VK_MEMORY_PROPERTY_HOST_CACHED_BIT | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  const bool is_for_host = place == Allocator::Place::host;
  std::vector<std::uint32_t> types;
  for (std::uint32_t type = 0; type < offered.memoryTypeCount; ++type) {
    const auto [flags, heap] = offered.memoryTypes[type];
    if ((needs.memoryTypeBits >> type & 1) != 0 && (flags & ~usable) == 0 &&
        (!is_for_host || (flags & mapped) == mapped) && needs.size <= offered.memoryHeaps[heap].size)
      types.push_back(type);
  }
  // The host reads memory that it does not cache very slowly.
  const VkMemoryPropertyFlags best =
      is_for_host ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  std::stable_partition(types.begin(), types.end(),
                        [&](std::uint32_t type) { return offered.memoryTypes[type].propertyFlags & best; });
  return types;
}

Allocator::Allocator(VkPhysicalDevice physical, VkDevice device) : device_(device) {
  vkGetPhysicalDeviceMemoryProperties(physical, &offered_);
}

Memory Allocator::for_buffer(const VkMemoryRequirements& needs, Place place) const {
  VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
  VkDeviceMemory block = VK_NULL_HANDLE;
  for (const std::uint32_t type : memory_types_for(offered_, needs, place)) {
    const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                    .allocationSize = needs.size,
                                    .memoryTypeIndex = type};
    result = vkAllocateMemory(device_, &info, nullptr, &block);
    if (result != VK_ERROR_OUT_OF_DEVICE_MEMORY) break;
  }
  check(result, "take memory");
  return {Owned<VkDeviceMemory>(block, {device_, vkFreeMemory})};
}

Memory Allocator::for_texture(const VkMemoryRequirements& needs) {
  constexpr VkDeviceSize block_bytes = VkDeviceSize{8} << 20;
  if (needs.size > block_bytes / 4) return for_buffer(needs, Place::device);
  VkDeviceSize offset = (shared_.offset + needs.alignment - 1) / needs.alignment * needs.alignment;
  if (needs.memoryTypeBits != shared_types_ || offset + needs.size > block_bytes) {
    shared_ = for_buffer({block_bytes, needs.alignment, needs.memoryTypeBits}, Place::device);
    shared_types_ = needs.memoryTypeBits;
    offset = 0;
  }
  shared_.offset = offset + needs.size;
  return {shared_.block, offset};
}

}  // namespace warpweave::viewer
