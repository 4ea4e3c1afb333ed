#include "viewer/gpu/resources.hpp"

namespace warpweave::viewer {
namespace {

constexpr std::size_t least_buffer_bytes = 16;

VkImageSubresourceRange all_of_image(VkFormat format) {
  return {is_depth(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
}

VkBufferImageCopy top_left(Pixel size) {
  return {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
          .imageExtent = {extent_of(size).width, extent_of(size).height, 1}};
}

}  // namespace

Buffer::Buffer(Device& device, std::size_t bytes, Allocator::Place place)
    : bytes_(std::max(bytes, least_buffer_bytes)) {
  buffer_ = make_owned(device.get(), vkCreateBuffer, vkDestroyBuffer,
                       {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                        .size = bytes_,
                        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                                 VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                 VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT});
  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(device.get(), get(), &needs);
  memory_ = device.allocator().for_buffer(needs, place);
  check(vkBindBufferMemory(device.get(), get(), memory_.block.get(), 0), "bind a buffer");
}

Buffer::Buffer(Device& device, std::size_t bytes) : Buffer(device, bytes, Allocator::Place::host) {
  check(vkMapMemory(device.get(), memory_.block.get(), 0, VK_WHOLE_SIZE, 0, &data_), "map a buffer");
}

Buffer Buffer::on_device(Device& device) const {
  Buffer copy(device, bytes_, Allocator::Place::device);
  const VkBufferCopy all{.size = bytes_};
  device.run([&](VkCommandBuffer commands) { vkCmdCopyBuffer(commands, get(), copy.get(), 1, &all); });
  return copy;
}

Owned<VkImageView> make_view(const Device& device, VkImage image, VkFormat format) {
  return make_owned(device.get(), vkCreateImageView, vkDestroyImageView,
                    {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                     .image = image,
                     .viewType = VK_IMAGE_VIEW_TYPE_2D,
                     .format = format,
                     .subresourceRange = all_of_image(format)});
}

Texture::Texture(Device& device, Pixel size, VkFormat format, VkImageUsageFlags usage)
    : size_(size), format_(format) {
  image_ = make_owned(device.get(), vkCreateImage, vkDestroyImage,
                      {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                       .imageType = VK_IMAGE_TYPE_2D,
                       .format = format,
                       .extent = top_left(size).imageExtent,
                       .mipLevels = 1,
                       .arrayLayers = 1,
                       .samples = VK_SAMPLE_COUNT_1_BIT,
                       .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                VK_IMAGE_USAGE_TRANSFER_DST_BIT});
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device.get(), image_.get(), &needs);
  memory_ = device.allocator().for_texture(needs);
  check(vkBindImageMemory(device.get(), image_.get(), memory_.block.get(), memory_.offset), "bind a texture");
  view_ = make_view(device, image_.get(), format);
  device.run([&](VkCommandBuffer commands) {
    change_layout(commands, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
  });
}

void Texture::change_layout(VkCommandBuffer commands, VkImageLayout from, VkImageLayout to) const {
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                     .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                     .oldLayout = from,
                                     .newLayout = to,
                                     .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .image = image_.get(),
                                     .subresourceRange = all_of_image(format_)};
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                       nullptr, 0, nullptr, 1, &barrier);
}

void Texture::upload(Device& device, const Buffer& texels, Pixel size) const {
  constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  const VkBufferImageCopy part = top_left(size);
  device.run([&](VkCommandBuffer commands) {
    change_layout(commands, VK_IMAGE_LAYOUT_GENERAL, layout);
    vkCmdCopyBufferToImage(commands, texels.get(), image_.get(), layout, 1, &part);
    change_layout(commands, layout, VK_IMAGE_LAYOUT_GENERAL);
  });
}

void Texture::download(Device& device, const Buffer& texels, Pixel size) const {
  constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  const VkBufferImageCopy part = top_left(size);
  device.run([&](VkCommandBuffer commands) {
    change_layout(commands, VK_IMAGE_LAYOUT_GENERAL, layout);
    vkCmdCopyImageToBuffer(commands, image_.get(), layout, texels.get(), 1, &part);
    change_layout(commands, layout, VK_IMAGE_LAYOUT_GENERAL);
  });
}

RenderPass::RenderPass(const Device& device, std::vector<VkFormat> formats, VkImageLayout final_layout)
    : formats_(std::move(formats)) {
  std::vector<VkAttachmentDescription> attachments;
  for (const VkFormat format : formats_) {
    attachments.push_back({.format = format,
                           .samples = VK_SAMPLE_COUNT_1_BIT,
                           .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                           .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                           .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                           .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                           .finalLayout = final_layout});
  }
  const VkAttachmentReference color{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{has_color() ? 1U : 0U, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const VkSubpassDescription subpass{.colorAttachmentCount = has_color() ? 1U : 0U,
                                     .pColorAttachments = &color,
                                     .pDepthStencilAttachment = has_depth() ? &depth : nullptr};
  constexpr VkPipelineStageFlags stages = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT |
                                          VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                          VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
  constexpr VkAccessFlags writes =
      VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  // The first keeps the change of layout behind the wait for a window's image.
  const VkSubpassDependency dependencies[] = {
      {VK_SUBPASS_EXTERNAL, 0, stages, stages, writes, writes},
      {0, VK_SUBPASS_EXTERNAL, stages, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, writes,
       VK_ACCESS_MEMORY_READ_BIT}};
  pass_ = make_owned(device.get(), vkCreateRenderPass, vkDestroyRenderPass,
                     {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                      .attachmentCount = static_cast<std::uint32_t>(attachments.size()),
                      .pAttachments = attachments.data(),
                      .subpassCount = 1,
                      .pSubpasses = &subpass,
                      .dependencyCount = 2,
                      .pDependencies = dependencies});
}

Owned<VkFramebuffer> RenderPass::framebuffer(const std::vector<VkImageView>& views, Pixel size) const {
  return make_owned(pass_.get_deleter().device, vkCreateFramebuffer, vkDestroyFramebuffer,
                    {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                     .renderPass = get(),
                     .attachmentCount = static_cast<std::uint32_t>(views.size()),
                     .pAttachments = views.data(),
                     .width = extent_of(size).width,
                     .height = extent_of(size).height,
                     .layers = 1});
}

void RenderPass::begin(VkCommandBuffer commands, VkFramebuffer framebuffer, Pixel size,
                       Color background) const {
  const glm::vec4 color = channels_of(background);
  const VkClearValue clears[] = {{.color = {{color.r, color.g, color.b, color.a}}}, {.depthStencil = {1, 0}}};
  const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = get(),
                                   .framebuffer = framebuffer,
                                   .renderArea = {{}, extent_of(size)},
                                   .clearValueCount = static_cast<std::uint32_t>(formats_.size()),
                                   .pClearValues = has_color() ? clears : clears + 1};
  vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
  const VkViewport viewport{0, 0, static_cast<float>(size.x), static_cast<float>(size.y), 0, 1};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  set_scissor(commands, {Pixel(0), size});
}

void set_scissor(VkCommandBuffer commands, const Box& box) {
  const VkRect2D scissor{{box.first.x, box.first.y}, extent_of(box.size())};
  vkCmdSetScissor(commands, 0, 1, &scissor);
}

}  // namespace warpweave::viewer
