#pragma once

#include "host/model/hexagon.hpp"
#include "host/model/hierarchy/declaration.hpp"
#include "host/model/model_data.hpp"

namespace warpweave::model {

/// A tile as its set declares it. Each `place` is "FILE:LINE".
struct DeclaredTile {
  std::string name;
  std::string place;
  /// Of each variant.
  double weight = 1;
  std::vector<std::string> tags;
  /// False for a tile outside the subset. Rules may still name it.
  bool in_use = true;

  /// One of Gumin's letters X I \ L T F, which gives the tile every pose and says which are alike. Or 0.
  char symmetry = 0;
  /// Without a letter: 0 if the tile does not turn, and else after how many turns it is as before.
  int turns = 0;
  bool mirrors = false;

  /// One picture, which turns with the tile, or with `has_picture_for_each_variant` one for each.
  std::vector<formats::Image> pictures;
  bool has_picture_for_each_variant = false;
  formats::Voxels voxels;
  std::shared_ptr<const formats::Mesh> mesh;
  /// A tile without any look is empty space on a cubic grid, and gets some colour on others.
  std::optional<formats::Color> color;

  /// By direction, or empty.
  std::vector<Sockets> sockets;
  /// In the order of the compass, or empty. A cubic tile may have four lower and then four upper ones.
  std::vector<std::string> corners;

  /// The sides by which one can leave it, if they are stated.
  std::optional<std::vector<Direction>> open;
  std::optional<double> density;
};

/// A declared tile, with all its variants or with one.
struct Pick {
  int tile = 0;
  std::optional<int> variant = {};
  /// Where the variant is named, should the tile not have it.
  std::string place = {};
};
using Picks = std::vector<Pick>;

/// Holds for the first variant of each of `tiles` that names none, and turns and mirrors along with that
/// tile.
struct PairRule {
  Picks tiles;
  std::vector<Direction> directions;
  Picks neighbours;
};

/// A tile may stand on the border if it is picked, or if it fits the socket or the corner label of the
/// outside.
struct DeclaredBorder {
  std::string name;
  std::string place;
  std::vector<Direction> lacking;
  Picks tiles;
  Sockets socket;
  std::string corner;
};

/// Tiles and their rules, whatever file they came from. Two tiles are neighbours where their sockets, corners
/// and edges fit or `allowed` says so, unless `forbidden` does.
struct TileSet {
  Compass compass;
  /// For a hex set. Without it, a hexagon fills the pictures.
  std::optional<Hexagon> hexagon;
  std::optional<formats::Vector> cell_size;
  std::optional<Size> default_size;
  std::vector<DeclaredTile> tiles;
  /// Whether the pixels or voxels along the sides of neighbours must be equal.
  bool matches_edges = false;
  std::vector<PairRule> allowed;
  std::vector<PairRule> forbidden;
  std::vector<DeclaredBorder> borders;
  DeclaredHierarchy hierarchy;
  /// Whether a tile's only variant has a number after its name too.
  bool numbers_every_variant = false;
};

/// Throws InputError.
Model::Data model_of(const TileSet& set, Input& input);

/// The readers. Each throws InputError.
TileSet read_gumin_tile_set(Input& input);
TileSet read_json_tile_set(Input& input);
TileSet read_hswfc_tile_set(const formats::JsonNode& nodes, Input& input);

/// The picture files of all tiles of one of Gumin's sets, without reading them. Throws InputError.
std::vector<std::filesystem::path> tile_pictures(const std::filesystem::path& file);

}  // namespace warpweave::model
