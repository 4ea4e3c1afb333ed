#include "viewer/gpu/pipeline.hpp"

namespace warpweave::viewer {
namespace {

struct Shader {
  Shader(const Device& device, std::string_view code, VkShaderStageFlagBits kind)
      : module(make_owned(device.get(), vkCreateShaderModule, vkDestroyShaderModule,
                          {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                           .codeSize = code.size(),
                           .pCode = reinterpret_cast<const std::uint32_t*>(code.data())})),
        stage{.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
              .stage = kind,
              .module = module.get(),
              .pName = "main"} {}

  Owned<VkShaderModule> module;
  VkPipelineShaderStageCreateInfo stage;
};

}  // namespace

Pipeline::Pipeline(Device& device, std::vector<VkDescriptorType> bindings, VkPipelineBindPoint point)
    : device_(device), bindings_(std::move(bindings)), point_(point) {
  std::vector<VkDescriptorSetLayoutBinding> entries;
  for (const VkDescriptorType type : bindings_)
    entries.push_back({static_cast<std::uint32_t>(entries.size()), type, 1, VK_SHADER_STAGE_ALL});
  set_layout_ = make_owned(device.get(), vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                           {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                            .bindingCount = static_cast<std::uint32_t>(entries.size()),
                            .pBindings = entries.data()});
  VkDescriptorSetLayout set_layout = set_layout_.get();
  const VkPushConstantRange constants{VK_SHADER_STAGE_ALL, 0, constant_bytes};
  layout_ = make_owned(device.get(), vkCreatePipelineLayout, vkDestroyPipelineLayout,
                       {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                        .setLayoutCount = 1,
                        .pSetLayouts = &set_layout,
                        .pushConstantRangeCount = 1,
                        .pPushConstantRanges = &constants});
}

Pipeline::Pipeline(Device& device, std::vector<VkDescriptorType> bindings, std::string_view compute_shader)
    : Pipeline(device, std::move(bindings), VK_PIPELINE_BIND_POINT_COMPUTE) {
  const Shader shader(device, compute_shader, VK_SHADER_STAGE_COMPUTE_BIT);
  const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                         .stage = shader.stage,
                                         .layout = layout_.get()};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(vkCreateComputePipelines(device.get(), VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
        "compile a shader");
  pipeline_ = Owned<VkPipeline>(pipeline, {device.get(), vkDestroyPipeline});
}

Pipeline::Pipeline(Device& device, std::vector<VkDescriptorType> bindings, const RenderPass& pass,
                   std::string_view vertex_shader, std::string_view fragment_shader, const Vertices& vertices)
    : Pipeline(device, std::move(bindings), VK_PIPELINE_BIND_POINT_GRAPHICS) {
  const Shader vertex(device, vertex_shader, VK_SHADER_STAGE_VERTEX_BIT);
  const Shader fragment(device, fragment_shader, VK_SHADER_STAGE_FRAGMENT_BIT);
  const VkPipelineShaderStageCreateInfo stages[] = {vertex.stage, fragment.stage};
  const VkPipelineVertexInputStateCreateInfo input{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
      .vertexBindingDescriptionCount = static_cast<std::uint32_t>(vertices.bindings.size()),
      .pVertexBindingDescriptions = vertices.bindings.data(),
      .vertexAttributeDescriptionCount = static_cast<std::uint32_t>(vertices.attributes.size()),
      .pVertexAttributeDescriptions = vertices.attributes.data()};
  const VkPipelineInputAssemblyStateCreateInfo triangles{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  const VkPipelineViewportStateCreateInfo viewport{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
  const VkPipelineRasterizationStateCreateInfo rasteriser{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
      .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
      .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo samples{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
  const VkPipelineDepthStencilStateCreateInfo depth{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
      .depthTestEnable = VK_TRUE,
      .depthWriteEnable = VK_TRUE,
      .depthCompareOp = VK_COMPARE_OP_LESS};
  const VkPipelineColorBlendAttachmentState all_channels{
      .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT |
                        VK_COLOR_COMPONENT_A_BIT};
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = pass.has_color() ? 1U : 0U,
      .pAttachments = &all_channels};
  const VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  const VkPipelineDynamicStateCreateInfo dynamic{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
      .dynamicStateCount = 2,
      .pDynamicStates = states};
  const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                          .stageCount = 2,
                                          .pStages = stages,
                                          .pVertexInputState = &input,
                                          .pInputAssemblyState = &triangles,
                                          .pViewportState = &viewport,
                                          .pRasterizationState = &rasteriser,
                                          .pMultisampleState = &samples,
                                          .pDepthStencilState = pass.has_depth() ? &depth : nullptr,
                                          .pColorBlendState = &blend,
                                          .pDynamicState = &dynamic,
                                          .layout = layout_.get(),
                                          .renderPass = pass.get()};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(vkCreateGraphicsPipelines(device.get(), VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
        "compile a shader");
  pipeline_ = Owned<VkPipeline>(pipeline, {device.get(), vkDestroyPipeline});
}

void Pipeline::bind(VkCommandBuffer commands, std::initializer_list<Resource> resources) const {
  VkDescriptorSet set = device_.descriptor_set(set_layout_.get());
  std::uint32_t binding = 0;
  for (const Resource& resource : resources) {
    const auto* const texture = std::get_if<const Texture*>(&resource);
    const VkDescriptorImageInfo image{device_.sampler(), texture ? (*texture)->view() : VK_NULL_HANDLE,
                                      VK_IMAGE_LAYOUT_GENERAL};
    const VkDescriptorBufferInfo buffer{texture ? VK_NULL_HANDLE : std::get<const Buffer*>(resource)->get(),
                                        0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = set,
                                     .dstBinding = binding,
                                     .descriptorCount = 1,
                                     .descriptorType = bindings_[binding],
                                     .pImageInfo = texture ? &image : nullptr,
                                     .pBufferInfo = texture ? nullptr : &buffer};
    vkUpdateDescriptorSets(device_.get(), 1, &write, 0, nullptr);
    ++binding;
  }
  vkCmdBindPipeline(commands, point_, pipeline_.get());
  vkCmdBindDescriptorSets(commands, point_, layout_.get(), 0, 1, &set, 0, nullptr);
}

}  // namespace warpweave::viewer
