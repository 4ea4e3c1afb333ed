#include "viewer/app/window.hpp"

#include <gtest/gtest.h>

#include "tests/inputs/scratch_folder.hpp"
#include "viewer/gpu/swapchain.hpp"
#include "viewer/ui/interface.hpp"

namespace warpweave::viewer {
namespace {

TEST(OnADisplay, AWindowWithNoAreaIsPassedOverAndADroppedFileOpens) {
  const Display display;
  const Instance instance(Display::vulkan_extensions(), true);
  const int complaints = Instance::complaints();
  {
    Workbench bench;
    Window window(instance, {640, 480});
    Device device(instance, window.surface());
    Swapchain swapchain(device, window.surface());
    Gui gui(instance, device, swapchain.pass());
    Window::connect_to_gui();
    Interface interface(gui, bench);
    const auto shows = [&](Pixel size, const Input& input = {}) {
      bench.wait();
      gui.frame(size, 0.1, [&] { interface.draw(input); });
      return swapchain.show(size, canvas_color, [&](VkCommandBuffer commands) { gui.draw(commands); });
    };
    EXPECT_TRUE(shows({640, 480}, {.dropped = {WARPWEAVE_SOURCE_DIR "/examples/tilesets/pipes.xml"}}));
    for (const Pixel size : {Pixel(0, 0), Pixel(640, 0), Pixel(0, 480)}) {
      EXPECT_FALSE(shows(size));
      EXPECT_TRUE(shows({640, 480}));
    }
    EXPECT_EQ(interface.title(), "pipes.xml - warpweave");
    EXPECT_FALSE(shows({0, 0}, {.wants_to_close = true}));
    EXPECT_TRUE(interface.has_quit());
  }
  EXPECT_EQ(Instance::complaints(), complaints);
}

TEST(OnADisplay, ASaveThatOutlastsTheInterfaceEndsAndStartsNothing) {
  const ScratchFolder folder;
  const std::filesystem::path tile_sets = WARPWEAVE_SOURCE_DIR "/examples/tilesets";
  Workbench bench;
  bench.open_now({{.input = tile_sets / "village.json", .size = Size{8, 8}, .seed = 1}});
  bench.map()->sketch_file = folder.file("kept.json");
  bench.map()->paint({{3, 3}}, "water", Overwrite::destructive, true);
  bench.wait();
  {
    const Instance instance({}, false);
    Device device(instance);
    const RenderPass pass(device, {color_format});
    Gui gui(instance, device, pass);
    Interface interface(gui, bench);
    const auto draw = [&](const Input& input) { gui.frame({640, 480}, 0.1, [&] { interface.draw(input); }); };
    draw({.dropped = {tile_sets / "pipes.xml"}});
    draw({});
    report_key(ImGuiKey_Enter, true);
    draw({});
  }
  bench.wait();
  EXPECT_TRUE(std::filesystem::exists(folder.file("kept.json")));
  EXPECT_EQ(bench.documents_opened, 1);
}

}  // namespace
}  // namespace warpweave::viewer
