#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "warpweave/solver.hpp"

namespace warpweave {

/// A map's size: in pixels for a sample picture, in tiles for a tile set.
struct Size {
  int width = 1;
  int height = 1;
  int depth = 1;
};

/// How to read a model. A tile set heeds only `subset`; a picture heeds all but `subset`.
struct ModelOptions {
  static constexpr int max_n = 32;
  static constexpr int max_colors = 256;

  /// The side of a pattern, in pixels.
  int n = 3;
  /// Takes the first 1 to 8 of: a pattern as it is, its mirror, a quarter turn, its mirror, and so on.
  int symmetry = 8;
  /// Reads the picture as if its opposite edges met.
  bool periodic_input = true;
  /// Keeps the bottom of the picture along the bottom of every map.
  bool ground = false;
  /// With `ground`, the number of the pattern to use. A negative number counts from the end.
  std::optional<int> ground_pattern;
  /// Merges similar colours until at most this many are left. 0 keeps them all.
  int colors = 0;
  /// The subset of a tile set to use. Empty for all tiles.
  std::string subset;
};

/// Rules read from a file, and the means to draw their maps. It never changes, so threads may share it.
class Model {
 public:
  enum class Kind { overlapping, tiled };

  /// Reads a sample picture or a tile set, told apart by content. Throws InputError.
  explicit Model(const std::filesystem::path& file, const ModelOptions& options = {});

  Kind kind() const;
  /// A picture's tiles are its patterns, in the order first seen. A tile set's are its tiles in the order
  /// of declaration, each with its variants in a row.
  const Rules& rules() const;
  /// What looks wrong with the input, though it can be used.
  std::span<const std::string> warnings() const;

  /// Without wrap, a picture's map has `size - n + 1` cells a side. Where a picture that does not wrap has
  /// ground, a periodic map wraps only sideways. Throws InputError if `size` cannot be made.
  Problem problem(Size size, bool periodic = false) const;

  /// Writes a solved map of `problem` as .png, .npy, .csv or .txt, by the extension, and makes missing
  /// folders. The file appears whole or not at all. Throws InputError or SystemError.
  void save(const Problem& problem, const Map& map, const std::filesystem::path& file) const;
  /// Writes a PNG in which each undecided cell is the blend of its candidates. With `black_background`,
  /// a cell of a tile set that could still hold any tile is black.
  void save(const Problem& problem, const PartialMap& map, const std::filesystem::path& file,
            bool black_background = false) const;

  /// The library's own view of a model.
  struct Data;
  const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

}  // namespace warpweave
