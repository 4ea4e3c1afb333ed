#include "viewer/gpu/scene_painter.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <limits>

namespace warpweave::viewer {
namespace {

constexpr int shadow_side = 2048;

/// These two are laid out as in scene.glsl.
struct alignas(16) SceneFrame {
  glm::mat4 camera;
  glm::mat4 sun;
  glm::vec4 eye;
  glm::vec4 sunward;
  float last_floor = std::numeric_limits<float>::max();
  float cut = std::numeric_limits<float>::max();
};

struct PartConstants {
  int is_for_shadow = 0;
  int is_crisp = 0;
  int is_double_sided = 0;
};

Pipeline::Vertices scene_vertices() {
  using Vertex = Scene::Vertex;
  using Copy = Scene::Copy;
  return {
      {{0, sizeof(Vertex), VK_VERTEX_INPUT_RATE_VERTEX}, {1, sizeof(Copy), VK_VERTEX_INPUT_RATE_INSTANCE}},
      {{0, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, position)},
       {1, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, normal)},
       {2, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(Vertex, texture_place)},
       {3, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Vertex, color)},
       {4, 1, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Copy, origin)},
       {5, 1, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Copy, rotation)},
       {6, 1, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Copy, tint)}}};
}

SceneFrame frame_of(const Scene& scene, const Orbit& orbit, std::optional<float> slice, Pixel size) {
  const glm::vec3 sunward = glm::normalize(glm::vec3(-0.45, 0.8, 0.55));
  const float radius = scene.radius();
  SceneFrame frame{orbit.camera(scene, size),
                   glm::orthoRH_ZO(-radius, radius, -radius, radius, -radius, radius) *
                       glm::lookAt(scene.middle(), scene.middle() - sunward, {0, 1, 0}),
                   glm::vec4(orbit.eye(), 1), glm::vec4(sunward, 2 * radius / shadow_side)};
  // The margin keeps a surface that lies just in the slice from flickering.
  if (slice) (scene.is_in_layers ? frame.last_floor : frame.cut) = *slice - 1e-3F * scene.layer_height;
  return frame;
}

}  // namespace

ScenePainter::ScenePainter(Device& device)
    : device_(device),
      shadow_pass_(device, {device.depth_format()}),
      pass_(device, {color_format, device.depth_format()}),
      shadow_pipeline_(device, {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER}, shadow_pass_, embedded::scene_vert(),
                       embedded::shadow_frag(), scene_vertices()),
      pipeline_(device,
                {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                 VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER},
                pass_, embedded::scene_vert(), embedded::scene_frag(), scene_vertices()),
      frame_(device, sizeof(SceneFrame)),
      shadow_(device, Pixel(shadow_side), device.depth_format(), VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
      shadow_framebuffer_(shadow_pass_.framebuffer({shadow_.view()}, shadow_.size())) {}

// These two free the old before they ask for the new.
void ScenePainter::upload(const Scene& scene) {
  for (Buffer* const buffer : {&vertices_, &indices_, &instances_}) *buffer = {};
  vertices_ = Buffer(device_, scene.vertices).on_device(device_);
  indices_ = Buffer(device_, scene.indices).on_device(device_);
  instances_ = Buffer(device_, scene.copies).on_device(device_);
}

void ScenePainter::resize(Pixel size) {
  framebuffer_.reset();
  for (Texture* const texture : {&color_, &depth_}) *texture = {};
  color_ = Texture(device_, size, color_format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
  depth_ = Texture(device_, size, device_.depth_format(), VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
  framebuffer_ = pass_.framebuffer({color_.view(), depth_.view()}, size);
}

void ScenePainter::draw_parts(VkCommandBuffer commands, const Scene& scene,
                              const std::function<void(const Scene::Part&)>& bind) const {
  const VkBuffer buffers[] = {vertices_.get(), instances_.get()};
  const VkDeviceSize offsets[] = {0, 0};
  vkCmdBindVertexBuffers(commands, 0, 2, buffers, offsets);
  vkCmdBindIndexBuffer(commands, indices_.get(), 0, VK_INDEX_TYPE_UINT32);
  for (const Scene::Part& part : scene.parts) {
    bind(part);
    vkCmdDrawIndexed(commands, part.indices, part.copies, part.first_index, part.first_vertex,
                     part.first_copy);
  }
  vkCmdEndRenderPass(commands);
}

const Texture& ScenePainter::paint(const std::shared_ptr<const Scene>& scene, const Orbit& orbit,
                                   std::optional<float> slice, Pixel size, Color background,
                                   const TextureOf& texture_of) {
  std::vector<const Texture*> textures;
  for (const Scene::Part& part : scene->parts)
    textures.push_back(&texture_of(part.texture ? part.texture : white_));
  const bool has_new_shadow = scene != scene_ || slice != slice_;
  if (!has_new_shadow && orbit == orbit_ && size == color_.size()) return color_;
  if (std::exchange(scene_, nullptr) != scene) upload(*scene);
  if (!framebuffer_ || size != color_.size()) resize(size);
  *static_cast<SceneFrame*>(frame_.data()) = frame_of(*scene, orbit, slice, size);

  device_.run([&](VkCommandBuffer commands) {
    if (has_new_shadow) {
      shadow_pass_.begin(commands, shadow_framebuffer_.get(), shadow_.size(), 0);
      shadow_pipeline_.bind(commands, {&frame_}, PartConstants{1});
      draw_parts(commands, *scene, [](const Scene::Part& /*part*/) {});
    }
    pass_.begin(commands, framebuffer_.get(), size, background);
    draw_parts(commands, *scene, [&](const Scene::Part& part) {
      pipeline_.bind(commands, {&frame_, &shadow_, textures[&part - scene->parts.data()]},
                     PartConstants{0, !part.texture || part.is_crisp, part.is_double_sided});
    });
  });
  scene_ = scene;
  orbit_ = orbit;
  slice_ = slice;
  return color_;
}

}  // namespace warpweave::viewer
