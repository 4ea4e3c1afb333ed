#include "viewer/gpu/renderer.hpp"

#include "host/model/maps/drawing.hpp"
#include "host/model/maps/thumbnail.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

/// Laid out as in picture.frag.
struct Placing {
  glm::mat2 to_texel;
  glm::vec4 background;
  glm::vec2 corner;
  glm::vec2 offset;
  glm::vec2 footprint;
  Pixel size;
};

/// In texels. Where they are smaller than a pixel, a wider one stills the last of their shimmer.
Point footprint_of(const Affine& to_texel) {
  constexpr double widest = 6;
  const glm::dmat2& steps = to_texel.linear;
  const Point pixel(glm::length(Point(steps[0].x, steps[1].x)), glm::length(Point(steps[0].y, steps[1].y)));
  return glm::min(glm::max(pixel, 1.5 * pixel - 0.5), widest);
}

}  // namespace

Renderer::Renderer(Device& device, const RenderPass& pass)
    : device_(device),
      picture_pipeline_(device, {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER}, pass, embedded::cover_vert(),
                        embedded::picture_frag()),
      compose_pipeline_(device,
                        {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                         VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE},
                        embedded::compose_comp()),
      blank_(device, Pixel(1), color_format) {}

void Renderer::make_room(Texture& texture, Pixel size, VkFormat format, VkImageUsageFlags usage) {
  if (texture.holds(size)) return;
  texture = Texture(device_, glm::min(glm::max(texture.size(), size + size / 4), device_.max_texture_side()),
                    format, usage);
}

void Renderer::compose(const Excerpt& excerpt) {
  const Composition& composition = excerpt.composition;
  make_room(ids_, composition.cells, VK_FORMAT_R16_UINT, 0);
  ids_.upload(device_, Buffer(device_, excerpt.ids), composition.cells);
  const Buffer atlas(device_, excerpt.atlas);
  const Buffer overlaps(device_, excerpt.overlaps);
  device_.run([&](VkCommandBuffer commands) {
    constexpr int group_side = 8;
    const Pixel groups = (excerpt.size + group_side - 1) / group_side;
    compose_pipeline_.bind(commands, {&ids_, &atlas, &overlaps, &texels_}, composition);
    vkCmdDispatch(commands, groups.x, groups.y, 1);
  });
}

// Many huge tiles may not fit into one buffer, and are then shown coarser.
Excerpt Renderer::excerpt_of(Sight& sight, const Viewport& viewport) const {
  for (int max_side = device_.max_texture_side(); max_side > 0;) {
    Excerpt excerpt = sight.excerpt(viewport, max_side);
    if (excerpt.atlas.size() * sizeof(Color) <= device_.max_storage_bytes()) return excerpt;
    max_side = std::max(excerpt.size.x, excerpt.size.y) - 1;
  }
  throw SystemError("the tiles in sight are too large for this device");
}

Layer Renderer::layer_of(const Excerpt& excerpt) {
  if (excerpt.size.x <= 0 || excerpt.size.y <= 0) return {};
  make_room(texels_, excerpt.size, color_format, VK_IMAGE_USAGE_STORAGE_BIT);
  if (excerpt.ids.empty()) {
    texels_.upload(device_, Buffer(device_, excerpt.colors), excerpt.size);
  } else {
    compose(excerpt);
  }
  return {&texels_, excerpt.size, excerpt.to_texel};
}

Layer Renderer::flat(Sight& sight, const Viewport& viewport) {
  if (sight.version() == flat_version_ && viewport == flat_viewport_) return flat_;
  flat_version_ = 0;  // No sight has it, so that a failure leaves nothing to be reused.
  flat_ = layer_of(excerpt_of(sight, viewport));
  flat_version_ = sight.version();
  flat_viewport_ = viewport;
  return flat_;
}

Layer Renderer::solid(const std::shared_ptr<const Scene>& scene, const Orbit& orbit,
                      std::optional<float> slice, Pixel size, Color background) {
  if (!scene_painter_) scene_painter_.emplace(device_);
  // Finer pixels smooth the edges, unless the view is so large that they would be slow.
  constexpr int largest_smoothed = 2560;
  const int fineness =
      std::max(size.x, size.y) <= std::min(largest_smoothed, device_.max_texture_side() / 2) ? 2 : 1;
  const Pixel texels = glm::min(size * fineness, device_.max_texture_side());
  const Texture& texture =
      scene_painter_->paint(scene, orbit, slice, texels, background,
                            [&](const auto& image) -> const Texture& { return texture_of(image); });
  return {&texture, texels, Affine::scaling(Point(texels) / Point(size))};
}

const Texture& Renderer::texture_of(const std::shared_ptr<const formats::Image>& image) {
  auto kept = pictures_.find(image);
  if (kept == pictures_.end()) {
    const int most = device_.max_texture_side();
    std::optional<formats::Image> smaller;
    if (std::max(image->width, image->height) > most)
      smaller = model::thumbnail(model::drawing_of(*image), {most, most}, 0);
    const formats::Image& shown = smaller ? *smaller : *image;
    Texture texture(device_, {shown.width, shown.height}, color_format);
    texture.upload(device_, Buffer(device_, shown.items), texture.size());
    kept = pictures_.emplace(image, KeptPicture{std::move(texture)}).first;
  }
  kept->second.is_used = true;
  return kept->second.texture;
}

Layer Renderer::picture(const std::shared_ptr<const formats::Image>& image, Point size) {
  const Texture& texture = texture_of(image);
  return {&texture, texture.size(), Affine::scaling(Point(texture.size()) / size)};
}

void Renderer::draw(VkCommandBuffer commands, const Layer& layer, Point corner, const Box& clip,
                    Color background) const {
  if (clip.is_empty()) return;
  set_scissor(commands, clip);
  picture_pipeline_.bind(commands, {layer.texture ? layer.texture : &blank_},
                         Placing{layer.to_texel.linear, channels_of(background), corner,
                                 layer.to_texel.offset, footprint_of(layer.to_texel), layer.size});
  vkCmdDraw(commands, 3, 1, 0, 0);
}

void Renderer::forget_unused() {
  std::erase_if(pictures_, [](auto& entry) { return !entry.second.is_used; });
  for (auto& [image, kept] : pictures_) kept.is_used = false;
}

}  // namespace warpweave::viewer
