#include "viewer/ui/gui.hpp"

#include <backends/imgui_impl_vulkan.h>
#include <unistd.h>

#include <filesystem>

namespace warpweave::viewer {
namespace {

/// Dear ImGui's own font has only Latin letters, and no sizes but one.
void load_font(float scale) {
  static constexpr ImWchar letters[] = {0x20,   0x24f,  0x370,  0x52f,  0x2010, 0x203a,
                                        0x2190, 0x2193, 0xfffd, 0xfffd, 0};
  ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
  for (const char* folder : {"truetype/dejavu", "dejavu-sans-fonts", "dejavu", "TTF"}) {
    const std::filesystem::path file = std::filesystem::path("/usr/share/fonts") / folder / "DejaVuSans.ttf";
    if (access(file.c_str(), R_OK) != 0) continue;
    fonts.AddFontFromFileTTF(file.c_str(), std::round(15 * scale), nullptr, letters);
    return;
  }
  ImFontConfig config;
  config.SizePixels = 13 * std::round(scale);
  fonts.AddFontDefault(&config);
}

void set_style(float scale) {
  ImGuiStyle& style = ImGui::GetStyle();
  ImGui::StyleColorsDark();
  style.WindowPadding = {10, 8};
  style.FramePadding = {8, 4};
  style.ItemSpacing = {7, 6};
  style.IndentSpacing = 14;
  style.ScrollbarSize = 12;
  style.FrameRounding = style.GrabRounding = style.TabRounding = style.PopupRounding = 4;
  style.WindowBorderSize = 0;
  style.ScaleAllSizes(scale);
  const auto paint = [&](Color color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
  };
  paint(0xffece8e6, {ImGuiCol_Text});
  paint(0xffa0968f, {ImGuiCol_TextDisabled});
  paint(panel_color, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(0xff211d1a, {ImGuiCol_MenuBarBg, ImGuiCol_ScrollbarBg, ImGuiCol_Tab});
  paint(0xff3b342f, {ImGuiCol_FrameBg});
  paint(0xff574d46,
        {ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_Border, ImGuiCol_FrameBgHovered,
         ImGuiCol_FrameBgActive, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_ScrollbarGrab});
  paint(0xff70625a, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_TabHovered});
  paint(0xff96642a, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TabActive,
                     ImGuiCol_SliderGrab, ImGuiCol_PlotHistogram});
  paint(accent_color, {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});
  paint(0x90000000, {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

Gui::Context Gui::make_context(float scale) {
  Context context(ImGui::CreateContext(), ImGui::DestroyContext);
  ImGui::GetIO().IniFilename = nullptr;
  prepare_keys();
  load_font(scale);
  set_style(scale);
  return context;
}

Gui::Gui(const Instance& instance, Device& device, const RenderPass& pass, float scale)
    : renderer_(device, pass), context_(make_context(scale)), backend_(instance, device, pass) {}

void Gui::frame(Pixel size, double seconds, const std::function<void()>& widgets) {
  placed_.clear();
  renderer_.forget_unused();
  size_ = size;
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = to_imgui(size);
  io.DeltaTime = std::max(static_cast<float>(seconds), 1e-4F);
  ImGui_ImplVulkan_NewFrame();
  ImGui::NewFrame();
  widgets();
  ImGui::Render();
}

void Gui::draw(VkCommandBuffer commands) {
  commands_ = commands;
  ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands);
}

void Gui::place(const Layer& layer, Point corner, Point size, Color background) {
  const auto draw_placed = [](const ImDrawList* /*list*/, const ImDrawCmd* command) {
    const auto& [gui, layer, corner, box, background] =
        *static_cast<const Placed*>(command->UserCallbackData);
    const ImVec4& clip = command->ClipRect;
    gui->renderer_.draw(gui->commands_, layer, corner,
                        box.within({{clip.x, clip.y}, {clip.z, clip.w}}).within({Pixel(0), gui->size_}),
                        background);
  };
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddCallback(draw_placed,
                   &placed_.emplace_back(Placed{this, layer, corner, {corner, corner + size}, background}));
  list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr)
}

void Gui::place(const std::shared_ptr<const formats::Image>& image, Point corner, Point size,
                Color background) {
  if (!ImGui::IsRectVisible(to_imgui(corner), to_imgui(corner + size)) || image->items.empty()) return;
  const Point own(image->width, image->height);
  const Point fitted = glm::max(glm::round(own * std::min(size.x / own.x, size.y / own.y)), 1.0);
  place(renderer_.picture(image, fitted), glm::round(corner + (size - fitted) / 2.0), fitted, background);
}

}  // namespace warpweave::viewer
