#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "viewer/sight/geometry.hpp"
#include "warpweave/model.hpp"

namespace warpweave::viewer {

/// A tile or a meta-tile, beneath one parent.
struct Swatch {
  std::string name;
  /// For a `Weight`.
  std::string weight_name;
  double weight = 1;
  std::shared_ptr<const formats::Image> picture;
  /// A meta-tile's children, as the number of their group, and its colour.
  std::optional<int> group = {};
  Color color = 0;
};

/// Groups of swatches. The first is that of the root, or of all tiles where there is no hierarchy.
using Palette = std::vector<std::vector<Swatch>>;

Palette palette_of(const Model& model);

}  // namespace warpweave::viewer
