#include "host/formats/gltf_materials.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace warpweave::formats {
namespace {

/// Where a material has this, its diffuse colour is the base colour.
GltfValue glossy_part_of(const GltfValue& material) {
  return material["extensions"]["KHR_materials_pbrSpecularGlossiness"];
}

GltfValue base_texture_of(const GltfValue& material) {
  if (const GltfValue glossy = glossy_part_of(material)) return glossy["diffuseTexture"];
  return material["pbrMetallicRoughness"]["baseColorTexture"];
}

GltfValue texture_transform_of(const GltfValue& material) {
  return base_texture_of(material)["extensions"]["KHR_texture_transform"];
}

LinearColor base_color_of(const GltfValue& material) {
  const GltfValue glossy = glossy_part_of(material);
  return (glossy ? glossy["diffuseFactor"] : material["pbrMetallicRoughness"]["baseColorFactor"])
      .numbers_or<4>({1, 1, 1, 1});
}

/// The least alpha that is drawn, and then as opaque. Nothing for a material that blends.
std::optional<float> alpha_cutoff_of(const GltfValue& material) {
  const std::string_view mode = material["alphaMode"].text();
  if (mode == "BLEND") return std::nullopt;
  return mode == "MASK" ? material["alphaCutoff"].number_or(0.5F) : 0;
}

/// A surface has no mode for its alpha, so the cutoff is applied to its colours.
void apply_alpha_cutoff(float cutoff, Surface& surface) {
  const auto cut = [&](float alpha) { return cutoff <= 0 || alpha >= cutoff ? 1.0F : 0.0F; };
  for (LinearColor& color : surface.colors) color[3] = cut(color[3] * surface.color[3]);
  surface.color[3] = cut(surface.color[3]);
}

void apply_texture_transform(const GltfValue& transform, Surface& surface) {
  const std::array<float, 2> offset = transform["offset"].numbers_or<2>({0, 0});
  const std::array<float, 2> scale = transform["scale"].numbers_or<2>({1, 1});
  const double angle = transform["rotation"].number_or(0);
  const auto sine = static_cast<float>(std::sin(angle));
  const auto cosine = static_cast<float>(std::cos(angle));
  // Anticlockwise as seen on the picture, whose v runs downwards.
  for (std::array<float, 2>& place : surface.texture_places) {
    const float u = place[0] * scale[0];
    const float v = place[1] * scale[1];
    place = {offset[0] + cosine * u + sine * v, offset[1] + cosine * v - sine * u};
  }
}

}  // namespace

void GltfMaterials::count_texture(const GltfValue& primitive) {
  const std::optional<Texture> texture = texture_of(material_of(primitive));
  if (!texture || keys_.contains(*texture)) return;
  keys_[*texture] =
      shelf_.reserve(document_.file(), document_.image_bytes(document_.root()["images"].item(texture->first)),
                     texture->second);
}

std::string GltfMaterials::texture_attribute(const GltfValue& primitive) const {
  const GltfValue material = material_of(primitive);
  const std::int64_t usual = base_texture_of(material)["texCoord"].whole_or(0);
  return fmt::format("TEXCOORD_{}", texture_transform_of(material)["texCoord"].whole_or(usual));
}

void GltfMaterials::apply(const GltfValue& primitive, Surface& surface) {
  const GltfValue material = material_of(primitive);
  surface.color = base_color_of(material);
  if (const std::optional<float> cutoff = alpha_cutoff_of(material)) apply_alpha_cutoff(*cutoff, surface);
  if (!material) return;
  const GltfValue pbr = material["pbrMetallicRoughness"];
  surface.double_sided = material["doubleSided"].is_true();
  surface.metallic =
      pbr["metallicRoughnessTexture"] || glossy_part_of(material) ? 0 : pbr["metallicFactor"].number_or(1);
  surface.roughness = pbr["roughnessFactor"].number_or(1);
  const std::optional<Texture> texture = texture_of(material);
  if (!texture) return;
  surface.texture = decoded(*texture);
  if (const GltfValue transform = texture_transform_of(material)) apply_texture_transform(transform, surface);
  apply_sampler(document_.part("textures", base_texture_of(material)["index"]), surface);
}

GltfValue GltfMaterials::material_of(const GltfValue& primitive) const {
  const GltfValue index = primitive["material"];
  return index ? document_.part("materials", index) : index;
}

std::optional<GltfMaterials::Texture> GltfMaterials::texture_of(const GltfValue& material) {
  const GltfValue use = base_texture_of(material);
  if (!use) return std::nullopt;
  const GltfValue source = document_.part("textures", use["index"])["source"];
  if (!source) {
    warn_once("a texture has no PNG or JPEG, so the mesh lacks its colours");
    return std::nullopt;
  }
  const auto [entry, is_new] = is_present_.try_emplace(source.whole(), true);
  if (is_new) {
    const std::optional<std::filesystem::path> file = document_.file_of(document_.part("images", source));
    std::error_code ignored;
    if (file && !std::filesystem::is_regular_file(*file, ignored)) {
      entry->second = false;
      warn_once(fmt::format("{} is missing, so the mesh lacks its colours", file->string()));
    }
  }
  if (!entry->second) return std::nullopt;
  const std::optional<float> cutoff = alpha_cutoff_of(material);
  if (!cutoff) return Texture(source.whole(), std::nullopt);
  const double share = *cutoff / std::max<double>(base_color_of(material)[3], 1e-9);
  return Texture(source.whole(), static_cast<int>(std::clamp(std::ceil(0xff * share), 0.0, 256.0)));
}

std::shared_ptr<const Image> GltfMaterials::decoded(const Texture& texture) {
  return shelf_.decoded(keys_.at(texture), [&] {
    return decode_picture(fmt::format("{}: image {}", document_.file().string(), texture.first),
                          document_.image_bytes(document_.root()["images"].item(texture.first)), warnings_);
  });
}

// A surface's texture either repeats, or is crisp and clamped.
void GltfMaterials::apply_sampler(const GltfValue& texture, Surface& surface) {
  constexpr int nearest = 9728;
  constexpr int repeat = 10497;
  constexpr int clamp = 33071;
  if (!texture["sampler"]) return;
  const GltfValue sampler = document_.part("samplers", texture["sampler"]);
  const auto wraps_by = [&](int mode) {
    constexpr float slack = 1e-3F;
    const std::array modes{sampler["wrapS"].whole_or(repeat), sampler["wrapT"].whole_or(repeat)};
    return std::ranges::all_of(surface.texture_places, [&](const std::array<float, 2>& place) {
      const auto fits = [&](int axis) {
        return modes[axis] == mode || std::abs(place[axis] - 0.5F) <= 0.5F + slack;
      };
      return fits(0) && fits(1);
    });
  };
  surface.crisp = sampler["magFilter"].whole_or(0) == nearest && wraps_by(clamp);
  if (!surface.crisp && !wraps_by(repeat))
    warn_once("a texture is clamped or mirrored past its edges, and will be repeated there instead");
}

void GltfMaterials::warn_once(std::string_view text) {
  if (warned_.emplace(text).second)
    warnings_.push_back(fmt::format("{}: {}", document_.file().string(), text));
}

}  // namespace warpweave::formats
