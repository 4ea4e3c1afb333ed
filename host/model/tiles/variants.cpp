#include "host/model/tiles/variants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/orientation.hpp"
#include "host/model/tiles/picture_shelf.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace {

Hexagon hexagon_of(const TileSet& set) {
  if (set.hexagon || !set.compass.is_hex()) return set.hexagon.value_or(Hexagon());
  const Lattice lattice = *set.compass.lattice();
  for (const DeclaredTile& tile : set.tiles) {
    if (tile.pictures.empty()) continue;
    const int width = std::max(2, tile.pictures[0].width);
    const int height = std::max(2, tile.pictures[0].height);
    return {lattice, width, height, (staggers_rows(lattice) ? height : width) / 2};
  }
  return Hexagon::usual(lattice);
}

/// Counts the poses that a tile may keep, before any is drawn and found to be like another.
void require_room_for_poses(const TileSet& set) {
  std::size_t poses = 0;
  for (const DeclaredTile& tile : set.tiles) {
    const std::array<int, 8> variants = variants_of_letter(tile.symmetry);
    const int own = tile.symmetry != 0 ? *std::max_element(variants.begin(), variants.end()) + 1
                                       : std::max(1, tile.turns) * (1 + tile.mirrors);
    if (tile.in_use) poses += own;
  }
  for (const DeclaredTile& tile : set.tiles) {
    const std::size_t pixels = tile.pictures.empty() ? 0 : tile.pictures[0].items.size();
    require_room_for_looks(tile, poses, std::max(pixels, tile.voxels.items.size()));
  }
}

bool have_same_labels(const Variant& a, const Variant& b) {
  return a.sockets == b.sockets && a.corners == b.corners && a.open_sides == b.open_sides;
}

/// A turn by a sixth moves pixels off their grid, so `tolerance` of them in a hundred may differ.
bool have_same_looks(const Variant& a, const Variant& b, int tolerance) {
  const auto differs = [](formats::Color one, formats::Color other) {
    return one != other && !formats::is_clear(one | other);
  };
  const std::vector<formats::Color>& pixels = a.picture.items;
  const std::int64_t different = std::inner_product(pixels.begin(), pixels.end(), b.picture.items.begin(),
                                                    std::int64_t{0}, std::plus(), differs);
  return a.voxels == b.voxels && different * 100 <= std::ssize(pixels) * tolerance;
}

std::string declared_symmetry(const DeclaredTile& tile) {
  return tile.symmetry != 0 ? fmt::format("the symmetry {}", tile.symmetry)
                            : "to be the same after " + formats::counted(tile.turns, "turn");
}

}  // namespace

std::array<int, 8> variants_of_letter(char symmetry) {
  switch (symmetry) {
    case 'I':
      return {0, 1, 0, 1, 0, 1, 0, 1};
    case '\\':
      return {0, 1, 0, 1, 1, 0, 1, 0};
    case 'L':
      return {0, 1, 2, 3, 1, 0, 3, 2};
    case 'T':
      return {0, 1, 2, 3, 0, 3, 2, 1};
    case 'F':
      return {0, 1, 2, 3, 4, 5, 6, 7};
    default:
      return {};
  }
}

Variants::Variants(const TileSet& set, Input& input)
    : set_(set), hexagon_(hexagon_of(set)), by_pose_(set.tiles.size()) {
  require_room_for_poses(set);
  const int turns = set.compass.turns();
  for (int pose = 0; pose < 2 * turns; ++pose) poses_.push_back({pose % turns, pose >= turns});
  for (int tile = 0; tile < std::ssize(set.tiles); ++tile) {
    if (set.tiles[tile].in_use) add(tile, input);
    first_.push_back(static_cast<int>(all_.size()));
    if (set.tiles[tile].in_use && set.tiles[tile].has_picture_for_each_variant) give_own_pictures(tile);
    if (all_.size() > Rules::max_tiles) {
      formats::reject(input.file, fmt::format("the tiles have more than the {} variants that can be solved",
                                              Rules::max_tiles));
    }
  }
}

Variant Variants::in_pose(int tile, Pose pose) const {
  const DeclaredTile& declared = set_.tiles[tile];
  const Compass& compass = set_.compass;
  Variant variant{tile, pose, declared.sockets, declared.corners, {}, model::posed(declared.voxels, pose)};
  for (Direction towards = 0; towards < std::ssize(declared.sockets); ++towards) {
    Sockets& moved = variant.sockets[compass.posed(towards, pose)] = declared.sockets[towards];
    for (Socket& socket : moved) socket = socket.posed(pose);
    std::sort(moved.begin(), moved.end());
  }
  for (int corner = 0; corner < std::ssize(declared.corners); ++corner) {
    const int round = corner % compass.turns();
    variant.corners[corner - round + compass.posed_corner(round, pose)] = declared.corners[corner];
  }
  if (declared.open) {
    unsigned sides = 0;
    // A graph's further directions are always open.
    for (const Direction towards : *declared.open) {
      if (towards < 6) sides |= 1U << compass.posed(towards, pose);
    }
    variant.open_sides = sides;
  }
  if (!declared.pictures.empty() && !declared.has_picture_for_each_variant) {
    variant.picture = compass.is_hex() ? hexagon_.posed(declared.pictures[0], pose)
                                       : model::posed(declared.pictures[0], pose);
  }
  return variant;
}

/// The earlier pose that the tile says this one is like.
std::optional<int> Variants::declared_twin(const DeclaredTile& tile, std::size_t pose) const {
  std::size_t twin = pose;
  if (tile.symmetry != 0) {
    const std::array<int, 8> variants = variants_of_letter(tile.symmetry);
    twin = std::find(variants.begin(), variants.end(), variants.at(pose)) - variants.begin();
  } else if (tile.turns > 0) {
    twin = pose - poses_[pose].turns + poses_[pose].turns % tile.turns;
  }
  return twin == pose ? std::nullopt : std::optional<int>(twin);
}

void Variants::add(int tile, Input& input) {
  const DeclaredTile& declared = set_.tiles[tile];
  const int turns = set_.compass.turns();
  // Poses that nothing tells apart are one variant, unless rules alone, or a mesh, may be what tells them
  // apart.
  const bool has_labels = !declared.sockets.empty() || !declared.corners.empty() || set_.matches_edges;
  const bool pictures_every_pose =
      std::ssize(declared.pictures) == std::max(1, declared.turns) * (1 + declared.mirrors);
  const bool merges = declared.symmetry == 0 && has_labels && !declared.mesh &&
                      !(declared.has_picture_for_each_variant && pictures_every_pose);
  bool labels_hold = true;
  bool looks_hold = true;
  by_pose_[tile].resize(2 * turns);
  for (std::size_t pose = 0; pose < poses_.size(); ++pose) {
    const bool is_denied =
        (poses_[pose].turns > 0 && declared.turns == 0) || (poses_[pose].mirrored && !declared.mirrors);
    if (declared.symmetry == 0 && is_denied) continue;
    Variant variant = in_pose(tile, poses_[pose]);
    if (const std::optional<int> twin = declared_twin(declared, pose)) {
      by_pose_[tile][pose] = by_pose_[tile][*twin];
      const Variant& like = all_[by_pose_[tile][pose].value()];
      labels_hold = labels_hold && have_same_labels(variant, like);
      looks_hold = looks_hold && variant.picture.width == like.picture.width &&
                   have_same_looks(variant, like, set_.compass.is_hex() ? 10 : 0);
      continue;
    }
    if (!set_.compass.is_hex() && variant.pose.turns % 2 != 0 &&
        (variant.picture.width != variant.picture.height || variant.voxels.width != variant.voxels.height)) {
      const formats::Image& art =
          variant.picture.width != variant.picture.height ? variant.picture : variant.voxels;
      reject_tile(
          declared, &art == &variant.picture ? "picture" : "voxels",
          fmt::format(
              "a turn gives a variant of {0} x {1}, but the first is {1} x {0}; only square tiles can turn",
              art.width, art.height));
    }
    const auto same = std::find_if(all_.begin() + first_.back(), all_.end(), [&](const Variant& other) {
      return merges && have_same_labels(variant, other) && have_same_looks(variant, other, 0);
    });
    by_pose_[tile][pose] = same - all_.begin();
    if (same != all_.end()) continue;
    all_.push_back(std::move(variant));
  }
  const auto complaint = [&](std::string_view what) {
    return fmt::format("{}: the tile \"{}\" is declared {}{}, but its {} not", declared.place, declared.name,
                       declared.symmetry != 0 ? "to have " : "", declared_symmetry(declared), what);
  };
  if (!labels_hold)
    input.warnings.push_back(
        complaint(declared.symmetry != 0 ? "sockets or corners do" : "sockets or corners are"));
  if (!looks_hold)
    remarks_.push_back(complaint(fmt::format("{} {}", declared.pictures.empty() ? "voxel model" : "picture",
                                             declared.symmetry != 0 ? "does" : "is")));
}

void Variants::give_own_pictures(int tile) {
  const DeclaredTile& declared = set_.tiles[tile];
  if (std::ssize(declared.pictures) != count_of(tile)) {
    reject_tile(declared, "pictures",
                fmt::format("there are {}, but the tile has {}", declared.pictures.size(),
                            formats::counted(count_of(tile), "variant")));
  }
  for (int variant = 0; variant < count_of(tile); ++variant)
    all_[first_[tile] + variant].picture = declared.pictures[variant];
}

std::string Variants::name(int variant) const {
  const int tile = all_[variant].tile;
  if (count_of(tile) == 1 && !set_.numbers_every_variant) return set_.tiles[tile].name;
  return fmt::format("{} {}", set_.tiles[tile].name, variant - first_[tile]);
}

std::optional<int> Variants::posed(int variant, Pose pose) const {
  const Pose both = set_.compass.then(all_[variant].pose, pose);
  return by_pose_[all_[variant].tile][both.turns + both.mirrored * set_.compass.turns()];
}

std::vector<Tile> Variants::picked(const Pick& pick) const {
  const DeclaredTile& tile = set_.tiles[pick.tile];
  const int count = count_of(pick.tile);
  if (tile.in_use && pick.variant >= count) {
    throw InputError(fmt::format("{}: the tile \"{}\" has {}, numbered from 0, and so no variant {}",
                                 pick.place, tile.name, formats::counted(count, "variant"), *pick.variant));
  }
  std::vector<Tile> tiles(pick.variant ? std::min(count, 1) : count);
  std::iota(tiles.begin(), tiles.end(), first_[pick.tile] + pick.variant.value_or(0));
  return tiles;
}

}  // namespace warpweave::model
