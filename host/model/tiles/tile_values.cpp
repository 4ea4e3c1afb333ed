#include "host/model/tiles/tile_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/model/orientation.hpp"
#include "host/model/palette.hpp"
#include "host/model/tiles/picture_shelf.hpp"

namespace warpweave::model {
using formats::Color;
using formats::Image;
using formats::Voxels;
namespace {

/// The side of a square of one colour, of a graph's picture, and of a mesh's box of voxels.
constexpr int swatch_side = 8;
constexpr int disc_side = 32;
constexpr int mesh_side = 12;

Image stretched(const Image& source, Size size) {
  Image picture(size.width, size.height);
  picture.for_each_place([&](int x, int y, int /*z*/) {
    picture.at(x, y) = source.at(x * source.width / size.width, y * source.height / size.height);
  });
  return picture;
}

Image seen_from_above(const Voxels& voxels) {
  Image picture(voxels.width, voxels.height);
  voxels.for_each_place([&](int x, int y, int z) {
    if (!formats::is_clear(voxels.at(x, y, z))) picture.at(x, y) = voxels.at(x, y, z);
  });
  return picture;
}

/// Leaves room to see a graph's edges between cells that are one picture apart.
Image disc(Size size, Color color) {
  Image picture(size.width, size.height);
  const int diameter = std::min(size.width, size.height) * 3 / 4 + 1;
  picture.for_each_place([&](int x, int y, int /*z*/) {
    const int dx = 2 * x + 1 - size.width;
    const int dy = 2 * y + 1 - size.height;
    if (dx * dx + dy * dy <= diameter * diameter) picture.at(x, y) = color;
  });
  return picture;
}

class Outfitter {
 public:
  Outfitter(const TileSet& set, const Variants& variants)
      : set_(set), variants_(variants), compass_(set.compass) {
    for (const Variant& variant : variants.all()) measure(variant);
    const Hexagon& hexagon = variants.hexagon();
    if (picture_) has_pictures_ = true;
    if (!picture_ && compass_.is_hex()) picture_ = {hexagon.width, hexagon.height};
    if (!picture_ && !compass_.lattice()) picture_ = {disc_side, disc_side};
    cell_size_ = set.cell_size.value_or(usual_cell_size());
    has_bodies_ = block_ || has_meshes_;
    if (!block_) block_ = usual_block();
    if (!picture_) picture_ = has_bodies_ ? *block_ : Size{swatch_side, swatch_side};
  }

  Values values() {
    const bool has_solids = compass_.is_cubic() || (!compass_.is_hex() && (has_bodies_ || !has_pictures_));
    require_room_for_looks(set_.tiles.back(), variants_.all().size(), picture_->width * picture_->height);
    Values values;
    std::vector<Color> pixels;
    std::vector<Color> voxels;
    for (int number = 0; number < std::ssize(variants_.all()); ++number) {
      const Variant& variant = variants_.all()[number];
      const DeclaredTile& tile = set_.tiles[variant.tile];
      values.looks.push_back({variants_.name(number), tile.tags, tile.name,
                              number - variants_.first_of(variant.tile), variant.pose, tile.mesh,
                              variant.sockets, variant.corners});
      const Image picture = picture_of(variant);
      pixels.insert(pixels.end(), picture.items.begin(), picture.items.end());
      if (!has_solids) continue;
      const Voxels body = body_of(variant, variant.pose);
      voxels.insert(voxels.end(), body.items.begin(), body.items.end());
    }
    values.art = Art(picture_->width, picture_->height, std::move(pixels));
    if (compass_.is_hex()) values.placement = hex_placement(variants_.hexagon(), *picture_);
    if (has_solids) values.solids.emplace(*block_, std::move(voxels));
    values.cell_size = cell_size_;
    values.turns_round = compass_.turns();
    values.notation = Notation::tile_ids;
    return values;
  }

 private:
  void measure(const Variant& variant) {
    const DeclaredTile& tile = set_.tiles[variant.tile];
    const Voxels& voxels = variant.voxels;
    has_meshes_ = has_meshes_ || tile.mesh;
    if (!variant.picture.items.empty()) picture_ = {variant.picture.width, variant.picture.height};
    if (voxels.items.empty()) return;
    if (!block_) block_ = {voxels.width, voxels.height, voxels.depth};
    if (voxels.width != block_->width || voxels.height != block_->height || voxels.depth != block_->depth) {
      reject_tile(tile, "voxels",
                  fmt::format("they are {} x {} x {}, but the first tile's are {} x {} x {}", voxels.width,
                              voxels.height, voxels.depth, block_->width, block_->height, block_->depth));
    }
  }

  formats::Vector usual_cell_size() const {
    // From point to point, a regular hexagon is this many times its breadth.
    constexpr float hexagon_length = 1.1547005F;
    if (compass_.is_hex() && has_meshes_) {
      return staggers_rows(*compass_.lattice()) ? formats::Vector{1, 1, hexagon_length}
                                                : formats::Vector{hexagon_length, 1, 1};
    }
    const Size shape = block_ && !compass_.is_hex() ? *block_ : picture_.value_or(Size());
    return {1, block_ ? static_cast<float>(block_->depth) / block_->width : 1,
            static_cast<float>(shape.height) / shape.width};
  }

  Size usual_block() const {
    if (!has_meshes_ && !has_pictures_) return {};
    const float layers = std::clamp(mesh_side * cell_size_[1] / cell_size_[0], 1.0F, 4.0F * mesh_side);
    return {mesh_side, mesh_side, static_cast<int>(std::lround(layers))};
  }

  Color color_of(const Variant& variant) const {
    return set_.tiles[variant.tile].color.value_or(compass_.is_cubic() ? 0 : color_for_number(variant.tile));
  }

  Voxels body_of(const Variant& variant, Pose pose) {
    const DeclaredTile& tile = set_.tiles[variant.tile];
    if (!tile.voxels.items.empty()) return posed(tile.voxels, pose);
    if (tile.mesh) {
      const auto [entry, is_new] = voxelized_.try_emplace(variant.tile);
      if (is_new) entry->second = voxelize(*tile.mesh, cell_size_, *block_);
      if (pose.turns % 2 == 0 || block_->width == block_->height) return posed(entry->second, pose);
      reject_tile(tile, "mesh", "only square tiles can turn");
    }
    auto body = Voxels::box(block_->width, block_->height, block_->depth, color_of(variant));
    if (variant.picture.items.empty()) return body;
    // A picture is a block on a cubic grid, and a floor on a flat one.
    const Image top = stretched(variant.picture, *block_);
    body.for_each_place(
        [&](int x, int y, int z) { body.at(x, y, z) = z == 0 || compass_.is_cubic() ? top.at(x, y) : 0; });
    return body;
  }

  Image picture_of(const Variant& variant) {
    if (!variant.picture.items.empty()) return variant.picture;
    const DeclaredTile& tile = set_.tiles[variant.tile];
    const bool shows_body = (tile.mesh || !tile.voxels.items.empty()) && !tile.color;
    if (compass_.is_hex()) return hex_picture_of(variant, shows_body);
    if (shows_body) return stretched(seen_from_above(body_of(variant, variant.pose)), *picture_);
    return compass_.lattice() ? Image(picture_->width, picture_->height, color_of(variant))
                              : disc(*picture_, color_of(variant));
  }

  Image hex_picture_of(const Variant& variant, bool shows_body) {
    const Hexagon& hexagon = variants_.hexagon();
    const Image above =
        shows_body ? stretched(seen_from_above(body_of(variant, {})), {hexagon.width, hexagon.height})
                   : hexagon.filled(color_of(variant));
    Image picture(picture_->width, picture_->height);
    picture.for_each_place([&](int x, int row, int /*z*/) {
      const int y = row - (picture.height - hexagon.height);
      if (hexagon.holds(x, y)) picture.at(x, row) = above.at(x, y);
    });
    return shows_body ? hexagon.posed(picture, variant.pose) : picture;
  }

  const TileSet& set_;
  const Variants& variants_;
  const Compass& compass_;
  std::optional<Size> picture_;
  std::optional<Size> block_;
  bool has_pictures_ = false;
  bool has_meshes_ = false;
  bool has_bodies_ = false;
  formats::Vector cell_size_{};
  std::map<int, Voxels> voxelized_;
};

}  // namespace

Values values_of(const TileSet& set, const Variants& variants) { return Outfitter(set, variants).values(); }

}  // namespace warpweave::model
