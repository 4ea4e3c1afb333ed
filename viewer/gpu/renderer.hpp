#pragma once

#include <map>

#include "viewer/gpu/scene_painter.hpp"
#include "viewer/sight/sight.hpp"

namespace warpweave::viewer {

/// A texture, and where a box of pixels looks into it.
struct Layer {
  /// Null if there is nothing to see.
  const Texture* texture = nullptr;
  /// The part of it that is used.
  Pixel size{0};
  /// From the box's pixels to texels.
  Affine to_texel;
};

/// Turns sights and pictures into layers, and draws those in a render pass.
class Renderer {
 public:
  Renderer(Device& device, const RenderPass& pass);

  /// These three run commands of their own, so call them before the pass. A layer of the first two lasts
  /// until the next such call, and one of a picture until `forget_unused`.
  Layer flat(Sight& sight, const Viewport& viewport);
  Layer solid(const std::shared_ptr<const Scene>& scene, const Orbit& orbit, std::optional<float> slice,
              Pixel size, Color background);
  Layer picture(const std::shared_ptr<const formats::Image>& image, Point size);

  /// Fills `clip`, with the layer's first pixel at `corner`. A clear background leaves the alpha as it is.
  void draw(VkCommandBuffer commands, const Layer& layer, Point corner, const Box& clip,
            Color background) const;

  /// Drops the textures of pictures that have not been asked for since the last call.
  void forget_unused();

 private:
  struct KeptPicture {
    Texture texture;
    bool is_used = true;
  };

  const Texture& texture_of(const std::shared_ptr<const formats::Image>& image);
  Excerpt excerpt_of(Sight& sight, const Viewport& viewport) const;
  Layer layer_of(const Excerpt& excerpt);
  void compose(const Excerpt& excerpt);
  void make_room(Texture& texture, Pixel size, VkFormat format, VkImageUsageFlags usage);

  Device& device_;
  Pipeline picture_pipeline_;
  Pipeline compose_pipeline_;
  /// Made when first needed.
  std::optional<ScenePainter> scene_painter_;
  std::map<std::shared_ptr<const formats::Image>, KeptPicture> pictures_;
  Texture blank_;
  Texture ids_;
  Texture texels_;

  Layer flat_;
  std::uint64_t flat_version_ = 0;
  Viewport flat_viewport_;
};

}  // namespace warpweave::viewer
