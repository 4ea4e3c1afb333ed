#pragma once

#include <imgui.h>

#include "viewer/gpu/resources.hpp"

/// All that differs between the versions of Dear ImGui. Each of these needs its context.
namespace warpweave::viewer {

/// Runs Dear ImGui's Vulkan back end while it lasts. The fonts must be loaded first.
class GuiBackend {
 public:
  GuiBackend(const Instance& instance, Device& device, const RenderPass& pass);
  GuiBackend(const GuiBackend&) = delete;
  GuiBackend& operator=(const GuiBackend&) = delete;
  ~GuiBackend();

 private:
  Owned<VkDescriptorPool> descriptors_;
};

/// Makes what is reported count in the very next frame, and lets `ImGui::IsKeyPressed` take an `ImGuiKey`.
void prepare_keys();
void report_key(ImGuiKey key, bool is_down);
void report_modifiers(bool control, bool shift);

}  // namespace warpweave::viewer
