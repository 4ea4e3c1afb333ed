#pragma once

#include <array>

#include "host/model/tiles/tile_set.hpp"

namespace warpweave::model {

/// A declared tile in one pose. What the tile lacks is empty.
struct Variant {
  int tile = 0;
  Pose pose;
  std::vector<Sockets> sockets;
  std::vector<std::string> corners;
  formats::Image picture;
  formats::Voxels voxels;
  std::optional<std::uint8_t> open_sides = {};
};

/// For each of Gumin's orientations, 0 to 3 turns and then those mirrored, the variant of a tile with this
/// letter.
std::array<int, 8> variants_of_letter(char symmetry);

/// The variants of a set's tiles that are in use, numbered as the solver's tiles.
class Variants {
 public:
  /// Refers to `set`. Throws InputError.
  Variants(const TileSet& set, Input& input);

  const std::vector<Variant>& all() const { return all_; }
  int first_of(int tile) const { return first_[tile]; }
  int count_of(int tile) const { return first_[tile + 1] - first_[tile]; }
  std::string name(int variant) const;
  /// For a hex set, as it says or as its pictures suggest.
  const Hexagon& hexagon() const { return hexagon_; }
  /// Each tile whose looks lack the symmetry that it declares.
  const std::vector<std::string>& remarks() const { return remarks_; }

  /// Every pose of the lattice.
  const std::vector<Pose>& poses() const { return poses_; }
  /// Nothing if the variant's tile cannot take that pose.
  std::optional<int> posed(int variant, Pose pose) const;
  /// In rising order. Throws InputError if the tile lacks the variant that is named.
  std::vector<Tile> picked(const Pick& pick) const;

 private:
  Variant in_pose(int tile, Pose pose) const;
  std::optional<int> declared_twin(const DeclaredTile& tile, std::size_t pose) const;
  void add(int tile, Input& input);
  void give_own_pictures(int tile);

  const TileSet& set_;
  Hexagon hexagon_;
  std::vector<Pose> poses_;
  std::vector<Variant> all_;
  /// For each declared tile, and last the total.
  std::vector<int> first_{0};
  /// By declared tile, then by the index of the pose.
  std::vector<std::vector<std::optional<int>>> by_pose_;
  std::vector<std::string> remarks_;
};

}  // namespace warpweave::model
