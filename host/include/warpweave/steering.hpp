#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/model.hpp"

namespace warpweave {

/// What a designer asks of a model's maps. Places are those of the finished map, so pixels for a picture. A
/// region of depth 0 has all layers. Tiles are named as for `Model::brush`.
struct Steering {
  /// The place holds one of these tiles.
  struct Pin {
    Cell place;
    std::string tiles;
  };
  /// Holds in the region, or else everywhere.
  struct Weighting {
    Weight weight;
    std::optional<Region> region = {};
  };
  /// Bounds how many places hold one of these tiles: as a count, or in percent of the map.
  struct Amount {
    std::string tiles;
    std::optional<double> least = {};
    std::optional<double> most = {};
    bool in_percent = false;
  };

  std::vector<Pin> pins;
  /// A picture in the colours of tiles and meta-tiles. What is transparent is free.
  std::filesystem::path paint;
  /// The file of a Sketch.
  std::filesystem::path sketch;
  /// A finished map, which is kept but for the regions `remade`.
  std::filesystem::path from;
  std::vector<Region> remade;

  std::vector<Weighting> weights;
  /// A grey picture: the lighter it is, the more floor.
  std::filesystem::path density;

  /// The tiles that can be walked on. Each may end in its open sides, as in "bend:north+east".
  std::vector<std::string> walkable;
  /// The key points of each path.
  std::vector<std::vector<Cell>> paths;
  /// One can walk from any walkable tile to any other.
  bool connected = false;
  std::vector<Amount> amounts;
};

/// Solve `problem`, and save its maps with `model`.
struct SteeredProblem {
  /// The one that saves this problem's maps. For goals to reach a picture's last rows and columns, it has
  /// more tiles than the model that was steered, and the problem has a cell for every pixel.
  Model model;
  Problem problem;
  std::vector<std::string> warnings;
};

/// A size that is left out is that of the sketch, the kept map, the painting or the model, and a wrap is that
/// of the sketch. Throws InputError.
SteeredProblem steer(const Model& model, const Steering& steering, std::optional<Size> size = {},
                     std::optional<Wrap> wrap = {});

}  // namespace warpweave
