#include "viewer/gpu/device.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

int rank_of(VkPhysicalDeviceType type) {
  return type == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU ? 3 : type == VK_PHYSICAL_DEVICE_TYPE_CPU ? 1 : 2;
}

bool can_present(VkPhysicalDevice device, std::uint32_t family, VkSurfaceKHR surface) {
  const auto extensions =
      enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr);
  VkBool32 presents = VK_FALSE;
  vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, &presents);
  return presents &&
         std::any_of(extensions.begin(), extensions.end(), [](const VkExtensionProperties& extension) {
           return extension.extensionName == std::string_view(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
         });
}

/// No pipeline has more of any kind of binding in a set.
Owned<VkDescriptorPool> make_descriptor_pool(VkDevice device, std::uint32_t sets) {
  const std::array<VkDescriptorPoolSize, 4> sizes{{{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 2 * sets},
                                                   {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 2 * sets},
                                                   {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, sets},
                                                   {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, sets}}};
  return make_owned(device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                    {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                     .maxSets = sets,
                     .poolSizeCount = sizes.size(),
                     .pPoolSizes = sizes.data()});
}

}  // namespace

void full_barrier(VkCommandBuffer commands) {
  const VkMemoryBarrier barrier{
      .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
      .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
      .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT | VK_ACCESS_HOST_READ_BIT};
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0,
                       nullptr, 0, nullptr);
}

void Device::choose(const Instance& instance, VkSurfaceKHR surface) {
  const auto devices = enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance.get());
  if (devices.empty()) Instance::reject_for_no_driver();
  int best = 0;
  for (VkPhysicalDevice device : devices) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(device, &properties);
    const auto families =
        enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device);
    for (std::uint32_t family = 0; family < families.size(); ++family) {
      constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
      if ((families[family].queueFlags & needed) != needed || rank_of(properties.deviceType) <= best)
        continue;
      if (surface && !can_present(device, family, surface)) continue;
      best = rank_of(properties.deviceType);
      physical_ = device;
      limits_ = properties.limits;
      family_ = family;
    }
  }
  if (!physical_)
    throw SystemError("no Vulkan device can draw on this display; --screenshot OUT.png needs none");
}

Device::Device(const Instance& instance, VkSurfaceKHR surface) {
  choose(instance, surface);
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                      .queueFamilyIndex = family_,
                                      .queueCount = 1,
                                      .pQueuePriorities = &priority};
  const char* const swapchain = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
  VkPhysicalDeviceFeatures offered;
  vkGetPhysicalDeviceFeatures(physical_, &offered);
  // Without it, a mesh may have only 2^24 vertices.
  const VkPhysicalDeviceFeatures features{.fullDrawIndexUint32 = offered.fullDrawIndexUint32};
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue,
                                .enabledExtensionCount = surface ? 1U : 0U,
                                .ppEnabledExtensionNames = &swapchain,
                                .pEnabledFeatures = &features};
  VkDevice device = VK_NULL_HANDLE;
  check(vkCreateDevice(physical_, &info, nullptr, &device), "open the device");
  device_.reset(device);
  allocator_ = std::make_unique<Allocator>(physical_, device);
  vkGetDeviceQueue(device, family_, 0, &queue_);

  command_pool_ =
      make_owned(device, vkCreateCommandPool, vkDestroyCommandPool,
                 {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, .queueFamilyIndex = family_});
  const VkCommandBufferAllocateInfo buffer{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                           .commandPool = command_pool_.get(),
                                           .commandBufferCount = 1};
  check(vkAllocateCommandBuffers(device, &buffer, &commands_), "make a command buffer");
  done_ = make_owned(device, vkCreateFence, vkDestroyFence, {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO});
  sampler_ =
      make_owned(device, vkCreateSampler, vkDestroySampler, {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO});
}

int Device::max_texture_side() const {
  return static_cast<int>(
      std::min({limits_.maxImageDimension2D, limits_.maxFramebufferWidth, limits_.maxFramebufferHeight}));
}

VkFormat Device::depth_format() const {
  constexpr VkFormatFeatureFlags needed =
      VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
  for (const VkFormat format : {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32}) {
    VkFormatProperties offered;
    vkGetPhysicalDeviceFormatProperties(physical_, format, &offered);
    if ((offered.optimalTilingFeatures & needed) == needed) return format;
  }
  return VK_FORMAT_D16_UNORM;
}

void Device::run(const std::function<void(VkCommandBuffer)>& record, VkSemaphore after, VkSemaphore signal) {
  check(vkResetCommandPool(get(), command_pool_.get(), 0), "reset its commands");
  for (const Owned<VkDescriptorPool>& pool : descriptor_pools_) vkResetDescriptorPool(get(), pool.get(), 0);
  descriptor_sets_ = 0;
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                       .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  check(vkBeginCommandBuffer(commands_, &begin), "begin its commands");
  record(commands_);
  full_barrier(commands_);
  check(vkEndCommandBuffer(commands_), "end its commands");

  const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .waitSemaphoreCount = after ? 1U : 0U,
                            .pWaitSemaphores = &after,
                            .pWaitDstStageMask = &stage,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &commands_,
                            .signalSemaphoreCount = signal ? 1U : 0U,
                            .pSignalSemaphores = &signal};
  VkFence done = done_.get();
  check(vkQueueSubmit(queue_, 1, &submit, done), "submit its commands");
  check(vkWaitForFences(get(), 1, &done, VK_TRUE, UINT64_MAX), "finish its commands");
  check(vkResetFences(get(), 1, &done), "reset a fence");
}

VkDescriptorSet Device::descriptor_set(VkDescriptorSetLayout layout) {
  constexpr std::uint32_t sets_in_a_pool = 256;
  const std::size_t pool = descriptor_sets_++ / sets_in_a_pool;
  if (pool == descriptor_pools_.size())
    descriptor_pools_.push_back(make_descriptor_pool(get(), sets_in_a_pool));
  const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                         .descriptorPool = descriptor_pools_[pool].get(),
                                         .descriptorSetCount = 1,
                                         .pSetLayouts = &layout};
  VkDescriptorSet set = VK_NULL_HANDLE;
  check(vkAllocateDescriptorSets(get(), &info, &set), "make a descriptor set");
  return set;
}

}  // namespace warpweave::viewer
