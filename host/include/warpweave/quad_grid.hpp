#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/error.hpp"

namespace warpweave {

/// A square grid that is bent: each cell is the quadrilateral between four points.
struct QuadGrid {
  static constexpr int max_points = 1 << 21;

  /// In any unit, with y downwards.
  struct Point {
    double x = 0;
    double y = 0;
  };

  /// In cells.
  int width = 0;
  int height = 0;
  /// `height + 1` rows of `width + 1` points.
  std::vector<Point> points;
  /// The far corner of the picture that the grid lies on, whose near corner is (0, 0).
  std::optional<Point> frame;

  /// `x` is from 0 to `width`, and `y` from 0 to `height`. They are not checked.
  Point& at(int x, int y) { return points[static_cast<std::size_t>(y) * (width + 1) + x]; }
  const Point& at(int x, int y) const { return points[static_cast<std::size_t>(y) * (width + 1) + x]; }

  /// How many cells are turned over, twisted, flat or not convex. Throws InputError if the points do not
  /// fit the size.
  int folded_cells() const;

  /// Reads what `save` wrote, and adds to `warnings` what looks wrong. Throws InputError, also for a grid
  /// without area.
  static QuadGrid load(const std::filesystem::path& file, std::vector<std::string>& warnings);
  /// The file appears whole or not at all. Throws InputError or SystemError.
  void save(const std::filesystem::path& file) const;
};

/// For `grow_grid`.
struct GrowthOptions {
  /// Growth ends with the row or column that reaches this number. From 4 to half of `QuadGrid::max_points`.
  int points = 1000;
  std::uint64_t seed = 0;
  /// Dark pixels count, in place of light ones.
  bool invert = false;
};

/// What `grow_grid` made, and what looked wrong with the picture.
struct GrownGrid {
  /// In the picture's pixels.
  QuadGrid grid;
  /// How often a cell folded on the way, and was relaxed.
  std::int64_t relaxed_folds = 0;
  std::vector<std::string> warnings;
};

/// Grows a grid over what is opaque in a picture, or else what is light, with smaller cells where it is
/// lighter. The same arguments give the same grid on every machine. Throws InputError.
GrownGrid grow_grid(const std::filesystem::path& picture, const GrowthOptions& options = {});

}  // namespace warpweave
