#include "viewer/app/window.hpp"

#include <gtest/gtest.h>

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

// Silence means nothing unless the layers do check synchronisation.
TEST(OnADisplay, TheValidationLayersFindAMissingBarrier) {
  const Instance instance({}, true);
  Device device(instance);
  const Buffer buffer(device, 64);
  const auto complaints_for = [&](bool has_barrier) {
    const int before = Instance::complaints();
    device.run([&](VkCommandBuffer commands) {
      vkCmdFillBuffer(commands, buffer.get(), 0, 64, 1);
      if (has_barrier) full_barrier(commands);
      vkCmdFillBuffer(commands, buffer.get(), 0, 64, 2);
    });
    return Instance::complaints() - before;
  };
  EXPECT_EQ(complaints_for(true), 0);
  EXPECT_GT(complaints_for(false), 0);
}

}  // namespace
}  // namespace warpweave::viewer
