#pragma once

#include <span>

#include "viewer/gpu/device.hpp"
#include "viewer/sight/geometry.hpp"

namespace warpweave::viewer {

inline constexpr VkFormat color_format = VK_FORMAT_R8G8B8A8_UNORM;

inline bool is_depth(VkFormat format) {
  return format == VK_FORMAT_D32_SFLOAT || format == VK_FORMAT_X8_D24_UNORM_PACK32 ||
         format == VK_FORMAT_D16_UNORM;
}

inline VkExtent2D extent_of(Pixel size) {
  return {static_cast<std::uint32_t>(size.x), static_cast<std::uint32_t>(size.y)};
}

/// Memory that host and device both see, unless it is moved to the device.
class Buffer {
 public:
  Buffer() = default;
  Buffer(Device& device, std::size_t bytes);
  template <class Item>
  Buffer(Device& device, const std::vector<Item>& items) : Buffer(device, items.size() * sizeof(Item)) {
    std::copy(items.begin(), items.end(), static_cast<Item*>(data_));
  }

  /// A copy that the device reads faster, and that has no `data`.
  Buffer on_device(Device& device) const;

  VkBuffer get() const { return buffer_.get(); }
  void* data() const { return data_; }

 private:
  Buffer(Device& device, std::size_t bytes, Allocator::Place place);

  std::size_t bytes_ = 0;
  Memory memory_;
  Owned<VkBuffer> buffer_;
  void* data_ = nullptr;
};

/// Between two runs of a device it is in the general layout.
class Texture {
 public:
  Texture() = default;
  /// It can be sampled and copied, besides `usage`.
  Texture(Device& device, Pixel size, VkFormat format, VkImageUsageFlags usage = 0);

  VkImageView view() const { return view_.get(); }
  Pixel size() const { return size_; }
  bool holds(Pixel size) const { return size.x <= size_.x && size.y <= size_.y; }

  /// Both take the top left part, of this size, row after row.
  void upload(Device& device, const Buffer& texels, Pixel size) const;
  void download(Device& device, const Buffer& texels, Pixel size) const;

 private:
  void change_layout(VkCommandBuffer commands, VkImageLayout from, VkImageLayout to) const;

  Memory memory_;
  Owned<VkImage> image_;
  Owned<VkImageView> view_;
  Pixel size_{0};
  VkFormat format_ = color_format;
};

Owned<VkImageView> make_view(const Device& device, VkImage image, VkFormat format);

/// One subpass that clears its attachments: a colour, a depth, or both in that order.
class RenderPass {
 public:
  RenderPass(const Device& device, std::vector<VkFormat> formats,
             VkImageLayout final_layout = VK_IMAGE_LAYOUT_GENERAL);

  VkRenderPass get() const { return pass_.get(); }
  bool has_depth() const { return is_depth(formats_.back()); }
  bool has_color() const { return !is_depth(formats_.front()); }

  Owned<VkFramebuffer> framebuffer(const std::vector<VkImageView>& views, Pixel size) const;
  /// Also sets the viewport and the scissor to all of `size`.
  void begin(VkCommandBuffer commands, VkFramebuffer framebuffer, Pixel size, Color background) const;

 private:
  std::vector<VkFormat> formats_;
  Owned<VkRenderPass> pass_;
};

void set_scissor(VkCommandBuffer commands, const Box& box);

}  // namespace warpweave::viewer
