#include "viewer/ui/imgui_versions.hpp"

#include <backends/imgui_impl_vulkan.h>

namespace warpweave::viewer {

GuiBackend::GuiBackend(const Instance& instance, Device& device, const RenderPass& pass) {
  constexpr std::uint32_t most_textures = 16;
  ImGui_ImplVulkan_InitInfo info{};
  info.Instance = instance.get();
  info.PhysicalDevice = device.physical();
  info.Device = device.get();
  info.QueueFamily = device.family();
  info.Queue = device.queue();
  info.MinImageCount = info.ImageCount = 2;
  info.CheckVkResultFn = [](VkResult result) { check(result, "draw the interface"); };

#if IMGUI_VERSION_NUM < 19160
  const VkDescriptorPoolSize textures{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, most_textures};
  descriptors_ = make_owned(device.get(), vkCreateDescriptorPool, vkDestroyDescriptorPool,
                            {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                             .flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
                             .maxSets = most_textures,
                             .poolSizeCount = 1,
                             .pPoolSizes = &textures});
  info.DescriptorPool = descriptors_.get();
#else
  info.DescriptorPoolSize = most_textures;
#endif

#if IMGUI_VERSION_NUM < 19030
  ImGui_ImplVulkan_Init(&info, pass.get());
#elif IMGUI_VERSION_NUM < 19240
  info.RenderPass = pass.get();
  ImGui_ImplVulkan_Init(&info);
#else
  info.PipelineInfoMain.RenderPass = pass.get();
  ImGui_ImplVulkan_Init(&info);
#endif

#if IMGUI_VERSION_NUM < 19000
  device.run(ImGui_ImplVulkan_CreateFontsTexture);
  ImGui_ImplVulkan_DestroyFontUploadObjects();
#endif
}

GuiBackend::~GuiBackend() { ImGui_ImplVulkan_Shutdown(); }

#if IMGUI_VERSION_NUM < 18700

void prepare_keys() {
  for (ImGuiKey key = 0; key < ImGuiKey_COUNT; ++key) ImGui::GetIO().KeyMap[key] = key;
}

void report_key(ImGuiKey key, bool is_down) { ImGui::GetIO().KeysDown[key] = is_down; }

void report_modifiers(bool control, bool shift) {
  ImGui::GetIO().KeyCtrl = control;
  ImGui::GetIO().KeyShift = shift;
}

#else

void prepare_keys() { ImGui::GetIO().ConfigInputTrickleEventQueue = false; }

void report_key(ImGuiKey key, bool is_down) { ImGui::GetIO().AddKeyEvent(key, is_down); }

void report_modifiers(bool control, bool shift) {
#if IMGUI_VERSION_NUM < 18900
  report_key(ImGuiKey_ModCtrl, control);
  report_key(ImGuiKey_ModShift, shift);
#else
  report_key(ImGuiMod_Ctrl, control);
  report_key(ImGuiMod_Shift, shift);
#endif
}

#endif

}  // namespace warpweave::viewer
