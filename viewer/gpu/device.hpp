#pragma once

#include <functional>
#include <vector>

#include "viewer/gpu/allocator.hpp"
#include "viewer/gpu/instance.hpp"

namespace warpweave::viewer {

/// A device with one queue. The host waits for each piece of work, so between two nothing is in use.
class Device {
 public:
  /// Takes the best device that can present to `surface`, if one is given. Throws SystemError.
  explicit Device(const Instance& instance, VkSurfaceKHR surface = VK_NULL_HANDLE);
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;

  VkDevice get() const { return device_.get(); }
  VkPhysicalDevice physical() const { return physical_; }
  VkQueue queue() const { return queue_; }
  std::uint32_t family() const { return family_; }
  Allocator& allocator() { return *allocator_; }
  /// Of one that is drawn into, too.
  int max_texture_side() const;
  std::size_t max_storage_bytes() const { return limits_.maxStorageBufferRange; }
  /// The finest that can be both drawn into and sampled.
  VkFormat depth_format() const;

  /// Records commands, runs them and waits. They see all that earlier ones wrote, and the host sees theirs.
  void run(const std::function<void(VkCommandBuffer)>& record, VkSemaphore after = VK_NULL_HANDLE,
           VkSemaphore signal = VK_NULL_HANDLE);
  /// It lasts until the running commands have ended.
  VkDescriptorSet descriptor_set(VkDescriptorSetLayout layout);
  /// For shaders that fetch single texels.
  VkSampler sampler() const { return sampler_.get(); }

 private:
  struct DeviceDestroyer {
    void operator()(VkDevice device) const { vkDestroyDevice(device, nullptr); }
  };

  void choose(const Instance& instance, VkSurfaceKHR surface);

  VkPhysicalDevice physical_ = VK_NULL_HANDLE;
  VkPhysicalDeviceLimits limits_{};
  std::uint32_t family_ = 0;
  std::unique_ptr<VkDevice_T, DeviceDestroyer> device_;
  std::unique_ptr<Allocator> allocator_;
  VkQueue queue_ = VK_NULL_HANDLE;
  Owned<VkCommandPool> command_pool_;
  VkCommandBuffer commands_ = VK_NULL_HANDLE;
  Owned<VkFence> done_;
  Owned<VkSampler> sampler_;
  std::vector<Owned<VkDescriptorPool>> descriptor_pools_;
  std::size_t descriptor_sets_ = 0;
};

/// Makes later commands wait for all earlier ones, and see what they wrote.
void full_barrier(VkCommandBuffer commands);

/// Asks a function such as vkEnumeratePhysicalDevices for its count, and then for its items.
template <class Item, class Function, class... Arguments>
std::vector<Item> enumerate(Function function, Arguments... arguments) {
  std::uint32_t count = 0;
  function(arguments..., &count, nullptr);
  std::vector<Item> items(count);
  if (count > 0) function(arguments..., &count, items.data());
  items.resize(count);
  return items;
}

}  // namespace warpweave::viewer
