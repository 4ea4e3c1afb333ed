#pragma once

#include <initializer_list>
#include <string_view>
#include <variant>

#include "viewer/gpu/resources.hpp"

namespace warpweave::embedded {

std::string_view compose_comp();
std::string_view cover_vert();
std::string_view picture_frag();
std::string_view scene_vert();
std::string_view scene_frag();
std::string_view shadow_frag();

}  // namespace warpweave::embedded

namespace warpweave::viewer {

/// Shaders with one set of bindings, numbered from 0, and up to 128 bytes of constants.
class Pipeline {
 public:
  using Resource = std::variant<const Buffer*, const Texture*>;

  struct Vertices {
    std::vector<VkVertexInputBindingDescription> bindings;
    std::vector<VkVertexInputAttributeDescription> attributes;
  };

  Pipeline(Device& device, std::vector<VkDescriptorType> bindings, std::string_view compute_shader);
  /// It draws triangles from both sides, with no blending, and with a depth test if the pass has a depth.
  Pipeline(Device& device, std::vector<VkDescriptorType> bindings, const RenderPass& pass,
           std::string_view vertex_shader, std::string_view fragment_shader, const Vertices& vertices = {});

  template <class Constants>
  void bind(VkCommandBuffer commands, std::initializer_list<Resource> resources,
            const Constants& constants) const {
    static_assert(sizeof(Constants) <= constant_bytes);
    bind(commands, resources);
    vkCmdPushConstants(commands, layout_.get(), VK_SHADER_STAGE_ALL, 0, sizeof(Constants), &constants);
  }

 private:
  static constexpr std::uint32_t constant_bytes = 128;

  Pipeline(Device& device, std::vector<VkDescriptorType> bindings, VkPipelineBindPoint point);
  void bind(VkCommandBuffer commands, std::initializer_list<Resource> resources) const;

  Device& device_;
  std::vector<VkDescriptorType> bindings_;
  VkPipelineBindPoint point_;
  Owned<VkDescriptorSetLayout> set_layout_;
  Owned<VkPipelineLayout> layout_;
  Owned<VkPipeline> pipeline_;
};

}  // namespace warpweave::viewer
