#include <gtest/gtest.h>

#include <map>

#include "viewer/gpu/renderer.hpp"
#include "viewer/gpu/swapchain.hpp"

namespace warpweave::viewer {
namespace {

/// One tile of one texel, in an atlas that shrinks only when fewer than `side` texels are allowed.
class BulkySight : public Sight {
 public:
  static constexpr int side = 8;

  Pixel canvas() const override { return Pixel(side); }
  bool has_scene() const override { return false; }
  std::shared_ptr<const Scene> scene() override { return nullptr; }
  formats::Image thumbnail(int /*side*/, Color /*background*/) override { return {}; }

  Excerpt excerpt(const Viewport& /*viewport*/, int max_side) override {
    if (std::exchange(fails_once, false)) throw std::bad_alloc();
    const Pixel size(max_side < side ? side / 2 : side);
    return {.size = size,
            .composition = {.texels = size, .cells = Pixel(1)},
            .ids = {0},
            .atlas = std::vector<Color>(max_side < side ? 1 : atlas_texels)};
  }

  std::size_t atlas_texels = 1;
  bool fails_once = false;
};

TEST(Drivers, TheBestMemoryComesFirstAndTheRestStandsIn) {
  constexpr VkMemoryPropertyFlags local = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  constexpr VkMemoryPropertyFlags visible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
  constexpr VkMemoryPropertyFlags mapped = visible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  constexpr VkMemoryPropertyFlags cached = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
  const VkPhysicalDeviceMemoryProperties card{7,
                                              {{0, 1},
                                               {local, 0},
                                               {mapped, 1},
                                               {visible | cached, 1},
                                               {mapped | cached, 1},
                                               {local | mapped, 2},
                                               {local | VK_MEMORY_PROPERTY_PROTECTED_BIT, 0}},
                                              3,
                                              {{8000}, {16000}, {256}}};
  using Types = std::vector<std::uint32_t>;
  using Place = Allocator::Place;
  EXPECT_EQ(memory_types_for(card, {100, 1, 0x7f}, Place::host), (Types{4, 2, 5}));
  EXPECT_EQ(memory_types_for(card, {100, 1, 0x63}, Place::device), (Types{1, 5, 0}));
  EXPECT_EQ(memory_types_for(card, {9000, 1, 0x63}, Place::device), Types{0});
}

TEST(Drivers, ImagesAreShownUprightAndOpaqueAndNeverQueueOnWayland) {
  const VkPresentModeKHR modes[] = {VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_MAILBOX_KHR};
  VkSurfaceCapabilitiesKHR allowed{
      .currentExtent = {640, 480},
      .supportedTransforms = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR | VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
      .currentTransform = VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
      .supportedCompositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR};
  const Presentation chosen = presentation_for(allowed, modes);
  EXPECT_EQ(chosen.transform, VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR);
  EXPECT_EQ(chosen.alpha, VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
  EXPECT_EQ(chosen.mode, VK_PRESENT_MODE_FIFO_KHR);
  allowed.currentExtent = {UINT32_MAX, UINT32_MAX};
  EXPECT_EQ(presentation_for(allowed, modes).mode, VK_PRESENT_MODE_MAILBOX_KHR);
  EXPECT_EQ(presentation_for(allowed, std::span(modes, 1)).mode, VK_PRESENT_MODE_FIFO_KHR);
}

class WithVulkan : public testing::Test {
 protected:
  const Instance instance{{}, true};
  Device device{instance};
};

// Silence means nothing unless the layers do check synchronisation.
TEST_F(WithVulkan, TheValidationLayersFindAMissingBarrier) {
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

TEST_F(WithVulkan, ThousandsOfTexturesShareAFewAllocations) {
  std::map<std::shared_ptr<VkDeviceMemory_T>, VkDeviceSize> ends;
  for (VkDeviceSize texture = 0; texture < 5000; ++texture) {
    const VkMemoryRequirements needs{1000 + texture, VkDeviceSize{16} << texture % 7, UINT32_MAX};
    const Memory memory = device.allocator().for_texture(needs);
    ASSERT_EQ(memory.offset % needs.alignment, 0U);
    ASSERT_GE(memory.offset, std::exchange(ends[memory.block], memory.offset + needs.size));
  }
  EXPECT_EQ(ends.size(), 3U);
}

TEST_F(WithVulkan, AnAtlasPastTheStorageRangeIsShownCoarser) {
  if (device.max_storage_bytes() > std::size_t{1} << 28)
    GTEST_SKIP() << "this device's range is too large to fill";
  const int complaints = Instance::complaints();
  Renderer renderer(device, RenderPass(device, {color_format}));
  BulkySight sight;
  sight.atlas_texels = device.max_storage_bytes() / sizeof(Color) + 1;
  EXPECT_EQ(renderer.flat(sight, {sight.canvas()}).size.x, BulkySight::side / 2);
  EXPECT_EQ(Instance::complaints(), complaints);
}

TEST_F(WithVulkan, AViewThatRanOutOfMemoryIsMadeAgain) {
  Renderer renderer(device, RenderPass(device, {color_format}));
  BulkySight sight;
  sight.fails_once = true;
  EXPECT_THROW(renderer.flat(sight, {sight.canvas()}), std::bad_alloc);
  EXPECT_EQ(renderer.flat(sight, {sight.canvas()}).size.x, BulkySight::side);
}

}  // namespace
}  // namespace warpweave::viewer
