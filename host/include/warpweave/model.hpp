#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "warpweave/solver.hpp"

namespace warpweave {

/// A map's size: in pixels or voxels for such an example, and else in tiles. Layer 0 is the bottom.
struct Size {
  int width = 1;
  int height = 1;
  int depth = 1;
};

/// The axes along which a map's opposite edges fit together.
struct Wrap {
  bool x = false;
  bool y = false;
  bool z = false;
};

/// A tile that stands for others. Colours have red in the lowest byte, then green, blue and alpha.
struct MetaTile {
  /// Another meta-tile, or a name for some terminal tiles.
  struct Child {
    std::string name;
    double weight = 1;
    std::uint32_t color = 0;
  };

  std::string name;
  std::uint32_t color = 0;
  std::vector<Child> children;
};

/// Overrides the edge "PARENT/CHILD" of a hierarchy, or every edge to "CHILD". Any other name sets the weight
/// of those tiles, or multiplies that of the overlapping patterns that start with them.
struct Weight {
  std::string name;
  double value = 1;
};

/// How to read a model. What is not set takes the default for the kind of input, and what does not apply to
/// that kind is ignored.
struct ModelOptions {
  static constexpr int max_n = 32;
  static constexpr int max_colors = 256;

  /// Whether to learn an example's overlapping patterns, or only which of its cells are neighbours.
  std::optional<bool> overlapping;
  /// The side of a pattern. It implies `overlapping`.
  std::optional<int> n;
  /// Takes the first 1 to 8, or 12 on hexagons, of: an example as it is, its mirror, one turn, its mirror,
  /// and so on.
  std::optional<int> symmetry;
  /// Reads the example as if its opposite edges met.
  std::optional<bool> periodic_input;
  /// Keeps the bottom of the example along the bottom of every map, and in 3D its top along the top.
  std::optional<bool> ground;
  /// With `ground` in 2D, the number of the pattern to use. A negative number counts from the end.
  std::optional<int> ground_pattern;
  /// Merges a picture's similar colours until at most this many are left. 0 keeps them all.
  int colors = 0;
  /// Cuts a picture into tiles of this size, `margin` pixels from its edges and `spacing` pixels apart.
  std::optional<Size> tile_size;
  int margin = 0;
  int spacing = 0;
  /// The subset of a tile set to use. Empty for all tiles.
  std::string subset;
  /// The layers of a Tiled map to learn from, or groups of them, by name. Empty for all.
  std::vector<std::string> layers;
  /// The Wang set to use, of a Tiled tile set or of a Tiled map's tile sets.
  std::string wang_set;
  /// A hierarchy file, whose meta-tiles are laid over the model in place of any that it has.
  std::filesystem::path hierarchy;

  /// The layout of a hex tile set's maps. It also makes a CSV or text map one of hexagons.
  std::optional<Lattice> hex;
  /// A picture whose opaque or light pixels are the inside of every map. It is stretched to the map's size.
  std::filesystem::path mask;
  /// A graph file, whose cells take the place of a grid.
  std::filesystem::path graph;
  /// A file of a QuadGrid. Maps have its width and height, and their pictures and meshes are bent to it.
  std::filesystem::path grid;
};

/// Rules read from a file, and the means to draw their maps. It never changes, so threads may share it.
class Model {
 public:
  enum class Kind {
    overlapping,  ///< The n x n patterns of an example.
    tiled,        ///< A tile set, which states its rules.
    adjacent,     ///< The pairs of neighbours in an example.
  };

  /// Reads an example or a tile set. Throws InputError.
  explicit Model(const std::filesystem::path& file, const ModelOptions& options = {});

  Kind kind() const;
  /// An example's tiles are its patterns or cells, in the order first seen. A tile set's are its tiles in the
  /// order of declaration, each with its variants in a row. With a hierarchy, there is one for each
  /// collapse path to each of those.
  const Rules& rules() const;
  /// What looks wrong with the input, though it can be used.
  std::span<const std::string> warnings() const;

  /// Takes a tile, a variant, a tag, a label, a colour as "#rrggbb", a meta-tile, a path such as
  /// "forest/tree", "*" for all, or several of these with commas between. Throws InputError.
  Brush brush(const std::string& name) const;
  /// The root first, and each before its children. None without a hierarchy.
  std::vector<MetaTile> hierarchy() const;
  /// The names from the root down to the tile's own. Throws InputError.
  std::vector<std::string> collapse_path(Tile tile) const;
  /// One for each tile, for `Problem::set_weights` and `Editor::set_weights`. Throws InputError.
  std::vector<double> weights(std::span<const Weight> changes) const;

  /// That of the mask, the graph or the grid, or else one that suits the input.
  Size default_size() const;

  /// Without wrap, a map of overlapping patterns has `size - n + 1` cells a side. Where a flat example that
  /// does not wrap has ground, the map wraps only sideways. Throws InputError if `size` cannot be made.
  Problem problem(Size size, Wrap wrap) const;
  /// A periodic map wraps along every axis, but not from top to bottom where those have rules of their own.
  Problem problem(Size size, bool periodic = false) const;

  /// Writes a solved map of `problem` as .png, .npy, .csv, .txt, .tmx, .vox, .glb or .gltf, by the extension,
  /// and makes missing folders. The file appears whole or not at all. A .tmx of a model that is not from
  /// Tiled gets a picture of the tiles beside it. Throws InputError or SystemError.
  void save(const Problem& problem, const Map& map, const std::filesystem::path& file) const;
  /// Writes a PNG in which each undecided cell is the blend of its candidates. With `black_background`,
  /// a cell of a tile set that could still hold any tile is black.
  void save(const Problem& problem, const PartialMap& map, const std::filesystem::path& file,
            bool black_background = false) const;
  /// Writes an enlarged PNG of a dead end, with the cell that no tile fits in red.
  void save(const Trouble& trouble, const std::filesystem::path& file) const;

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;
  explicit Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace warpweave
