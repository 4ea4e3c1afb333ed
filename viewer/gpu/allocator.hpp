#pragma once

#include <vector>

#include "viewer/gpu/owned.hpp"

namespace warpweave::viewer {

/// A part of an allocation, which lasts as long as any of its parts.
struct Memory {
  std::shared_ptr<VkDeviceMemory_T> block;
  VkDeviceSize offset = 0;
};

/// Hands out a device's memory. Throws SystemError if there is none left.
class Allocator {
 public:
  enum class Place {
    /// The host can map it, and need not flush it.
    host,
    /// The device's own, or any other once that is full, as a solver on the same GPU may leave it.
    device
  };

  Allocator(VkPhysicalDevice physical, VkDevice device);

  /// An allocation of its own.
  Memory for_buffer(const VkMemoryRequirements& needs, Place place) const;
  /// Small ones share an allocation. A scene may have a texture for each tile, and a driver may allow only
  /// 4096 allocations.
  Memory for_texture(const VkMemoryRequirements& needs);

 private:
  VkDevice device_;
  VkPhysicalDeviceMemoryProperties offered_{};
  /// The first free byte of the block that small textures go into, and the memory types that they allow.
  Memory shared_;
  std::uint32_t shared_types_ = 0;
};

/// The memory types that will do, with the best first.
std::vector<std::uint32_t> memory_types_for(const VkPhysicalDeviceMemoryProperties& offered,
                                            const VkMemoryRequirements& needs, Allocator::Place place);

}  // namespace warpweave::viewer
