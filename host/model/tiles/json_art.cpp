#include "host/model/tiles/json_art.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/vox.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::Image;
using formats::JsonNode;
namespace {

constexpr int max_atlas_side = 1 << 26;

int gap_of(const JsonNode& atlas, std::string_view key) {
  return atlas.find(key) ? static_cast<int>(atlas.required(key).integer(0, Art::max_side)) : 0;
}

}  // namespace

std::vector<int> whole_numbers(const JsonNode& node, std::size_t count, int least, int most) {
  std::vector<int> numbers;
  for (const JsonNode& item : node.items()) numbers.push_back(item.integer(least, most));
  if (node.type != JsonNode::Type::array && count <= 3) numbers.resize(count, numbers.front());
  if (numbers.size() != count) node.reject(fmt::format("\"{}\" needs a list of {} numbers", node.key, count));
  return numbers;
}

JsonArt::JsonArt(const JsonNode& root, const TileSet& set, Input& input)
    : input_(input), tiles_(set.tiles.size()), shelf_(input, tiles_), atlas_(root.find("atlas")) {
  if (atlas_) atlas_->warn_of_unknown_keys({"picture", "tile_size", "margin", "spacing"}, input.warnings);
  if (const JsonNode* const origin = root.find("mesh_origin")) {
    const auto [x, y, z] = set.cell_size.value_or(formats::Vector{1, 1, 1});
    const formats::Vector shifts[] = {{}, {0, y / 2, 0}, {0, y / 2, 0}, {-x / 2, 0, -z / 2}};
    mesh_shift_ = shifts[origin->choice({"floor", "center", "centre", "corner"})];
  }
}

std::filesystem::path JsonArt::file_of(const JsonNode& name) const {
  return formats::find_linked_file(input_.file.parent_path(), name.text());
}

Region JsonArt::place_in_atlas(const JsonNode& node, const Image& atlas) const {
  const std::vector<int> size = whole_numbers(atlas_->required("tile_size"), 2, 1, Art::max_side);
  const int margin = gap_of(*atlas_, "margin");
  const int spacing = gap_of(*atlas_, "spacing");
  const int columns = (atlas.width - margin + spacing) / (size[0] + spacing);
  const int rows = (atlas.height - margin + spacing) / (size[1] + spacing);
  std::vector<int> place = whole_numbers(node, 2, 0, max_atlas_side);
  if (node.type != JsonNode::Type::array && columns > 0) place = {place[0] % columns, place[0] / columns};
  if (place[0] >= columns || place[1] >= rows) {
    node.reject(fmt::format("the atlas has {} x {} tiles, numbered from 0, and none at [{}, {}]",
                            std::max(0, columns), std::max(0, rows), place[0], place[1]));
  }
  return {margin + place[0] * (size[0] + spacing), margin + place[1] * (size[1] + spacing), size[0], size[1]};
}

void JsonArt::read_picture(const JsonNode& node, DeclaredTile& tile) {
  const bool is_part = node.type == JsonNode::Type::object;
  const bool is_in_atlas = !is_part && node.type != JsonNode::Type::string;
  if (is_in_atlas && !atlas_) node.reject("a picture is a file's name, unless the set has an \"atlas\"");
  const std::filesystem::path file = file_of(is_in_atlas ? atlas_->required("picture")
                                             : is_part   ? node.required("file")
                                                         : node);
  const Image& whole = shelf_.read(file, tile);
  Region part{0, 0, whole.width, whole.height};
  if (is_in_atlas) part = place_in_atlas(node, whole);
  if (is_part) {
    node.warn_of_unknown_keys({"file", "rect"}, input_.warnings);
    const std::vector<int> rect = whole_numbers(node.required("rect"), 4, 0, max_atlas_side);
    part = {rect[0], rect[1], rect[2], rect[3]};
    if (std::min(part.width, part.height) < 1 || part.x + part.width > whole.width ||
        part.y + part.height > whole.height) {
      node.reject(
          fmt::format("\"rect\" is [x, y, width, height], and must lie inside the {} x {} pixels of {}",
                      whole.width, whole.height, file.string()));
    }
  }
  shelf_.hand_over(whole.part(part.x, part.y, part.width, part.height), file, tile);
}

formats::Voxels JsonArt::read_voxels(const JsonNode& node) {
  constexpr formats::VoxLimits tile_limits{.side = 256};
  const formats::VoxScene scene =
      formats::read_vox(input_.linked_files.emplace_back(file_of(node)), input_.warnings, tile_limits);
  const formats::Raster<std::uint8_t>& indices = scene.indices;
  auto voxels = formats::Voxels::box(indices.width, indices.height, indices.depth);
  std::transform(indices.items.begin(), indices.items.end(), voxels.items.begin(),
                 [&](std::uint8_t index) { return scene.palette[index]; });
  return voxels;
}

formats::Mesh JsonArt::read_mesh(const JsonNode& node, std::optional<formats::Color> color) {
  formats::Mesh mesh = formats::read_mesh(file_of(node), textures_, input_.linked_files, input_.warnings);
  for (formats::Surface& surface : mesh) {
    for (formats::Vector& position : surface.positions) {
      for (int axis = 0; axis < 3; ++axis) position[axis] += mesh_shift_[axis];
    }
    const bool is_bare =
        !surface.texture && surface.colors.empty() && surface.color == formats::Surface().color;
    if (is_bare && color) surface.color = formats::to_linear(*color);
  }
  return mesh;
}

void JsonArt::read(const JsonNode& node, DeclaredTile& tile) {
  tile.has_picture_for_each_variant = node.find("pictures") != nullptr;
  if (const JsonNode* const picture = node.find("picture")) {
    if (tile.has_picture_for_each_variant) picture->reject(R"(a tile has "picture" or "pictures", not both)");
    read_picture(*picture, tile);
  }
  for (const JsonNode& picture : node.items_of("pictures")) read_picture(picture, tile);

  const JsonNode* const voxels = node.find("voxels");
  const JsonNode* const mesh = node.find("mesh");
  try {
    if (voxels) tile.voxels = read_voxels(*voxels);
    if (mesh) tile.mesh = std::make_shared<const formats::Mesh>(read_mesh(*mesh, tile.color));
  } catch (const InputError& error) {
    reject_tile(tile, voxels && tile.voxels.items.empty() ? "voxels" : "mesh", error.what());
  }
  require_room_for_looks(tile, tiles_, tile.voxels.items.size());
}

}  // namespace warpweave::model
