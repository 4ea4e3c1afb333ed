#pragma once

#include "host/model/tiled/sprites.hpp"

namespace warpweave::model {

/// What a cell holds in each layer, from the bottom up.
using Stack = std::vector<formats::tiled::Gid>;

/// One layer on its own. It has far fewer tiles than there are stacks.
struct LayerArt {
  Art art;
  /// By value.
  std::vector<int> picture_of;
};

/// What the values of a model are in Tiled.
struct TiledLooks {
  /// The geometry, the tile sets and the layers of every map. It has no cells.
  formats::tiled::Map frame;
  /// By value.
  std::vector<Stack> stacks;
  /// The art of each visible layer on its own, if there are several and cells overlap.
  std::vector<LayerArt> layers = {};
};

/// A name, such as "grass + tree 3 (h)", and the tags of all its tiles.
Look look_of(const formats::tiled::Map& map, const Stack& stack);
/// Numbers the later ones of equal names.
void make_names_distinct(std::vector<Look>& looks);

/// Gives values their pictures and all else but their looks. Throws InputError.
void dress(Values& values, const formats::tiled::Map& frame, std::vector<Stack> stacks, Sprites& sprites,
           const Input& input);

/// Draws each layer whole before the next, for a model from Tiled. Refers to `data`.
formats::Drawing draw_layers(const Model::Data& data, const formats::Rows& rows);

}  // namespace warpweave::model
