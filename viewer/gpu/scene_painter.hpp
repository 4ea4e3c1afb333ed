#pragma once

#include <optional>

#include "viewer/gpu/pipeline.hpp"
#include "viewer/sight/cameras.hpp"
#include "viewer/sight/scene.hpp"

namespace warpweave::viewer {

/// Draws a scene into a texture, lit by a sun that casts shadows.
class ScenePainter {
 public:
  using TextureOf = std::function<const Texture&(const std::shared_ptr<const formats::Image>&)>;

  explicit ScenePainter(Device& device);

  /// Does only what has changed since the last call. The texture has the size asked for.
  const Texture& paint(const std::shared_ptr<const Scene>& scene, const Orbit& orbit,
                       std::optional<float> slice, Pixel size, Color background, const TextureOf& texture_of);

 private:
  void upload(const Scene& scene);
  void resize(Pixel size);
  /// Also ends the pass.
  void draw_parts(VkCommandBuffer commands, const Scene& scene,
                  const std::function<void(const Scene::Part&)>& bind) const;

  Device& device_;
  RenderPass shadow_pass_;
  RenderPass pass_;
  Pipeline shadow_pipeline_;
  Pipeline pipeline_;
  Buffer frame_;
  Texture shadow_;
  Owned<VkFramebuffer> shadow_framebuffer_;
  Texture color_;
  Texture depth_;
  Owned<VkFramebuffer> framebuffer_;
  Buffer vertices_;
  Buffer indices_;
  Buffer instances_;
  std::shared_ptr<const formats::Image> white_ = std::make_shared<formats::Image>(1, 1, ~Color());

  /// What the texture shows. Null after a failure, which may have left anything half done.
  std::shared_ptr<const Scene> scene_;
  Orbit orbit_;
  std::optional<float> slice_;
};

}  // namespace warpweave::viewer
