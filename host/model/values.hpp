#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/formats/mesh.hpp"
#include "host/model/art.hpp"
#include "host/model/placement.hpp"
#include "host/model/socket.hpp"
#include "host/model/solids.hpp"

namespace warpweave::grid {
struct Bend;
}  // namespace warpweave::grid

namespace warpweave::model {

struct TiledLooks;

/// What is known of one value, besides its picture and its voxels.
struct Look {
  /// A variant's name, an example's label, or a colour as "#rrggbb".
  std::string name;
  std::vector<std::string> tags = {};
  /// A tile's variant has that tile's name, and is the value `variant` places before it, in the pose `pose`.
  std::string tile = {};
  int variant = 0;
  Pose pose = {};
  /// As the tile has it before the pose: centred on x and z, and standing on y = 0. May be null.
  std::shared_ptr<const formats::Mesh> mesh = {};
  /// Both as this variant has them. Sockets are by direction, and corners in the order of the compass.
  std::vector<Sockets> sockets = {};
  std::vector<std::string> corners = {};
};

/// How a model's maps are written as text.
enum class Notation {
  numbers,     ///< Numbers in a .csv, and no .txt.
  tile_ids,    ///< Numbers in a .csv, and a table of names in a .txt.
  labels,      ///< Names in both.
  characters,  ///< Names in a .csv, and side by side in a .txt.
  merrell,     ///< Numbers in a .csv, and Merrell's text model in a .txt.
};

/// The values that a model's maps hold: what each is called, and what it looks like. Writers need no more.
struct Values {
  std::vector<Look> looks;
  Art art;
  /// Null where pictures stand side by side.
  std::shared_ptr<const Placement> placement;
  /// Null without a grid file.
  std::shared_ptr<const grid::Bend> bend;
  /// Null unless the model is from Tiled.
  std::shared_ptr<const TiledLooks> tiled;
  /// Every cubic model has these, and a flat one whose tiles have bodies.
  std::optional<Solids> solids;
  /// The room that a picture, a block of voxels or a mesh takes in a scene.
  formats::Vector cell_size{1, 1, 1};
  /// How many turns of a pose make a full circle.
  int turns_round = 4;
  Notation notation = Notation::numbers;
  /// For Notation::merrell, the text after the labels.
  std::string objects;

  int count() const { return static_cast<int>(looks.size()); }
  bool has_labels() const { return notation == Notation::labels || notation == Notation::characters; }
  std::vector<std::string> names() const {
    std::vector<std::string> all;
    all.reserve(looks.size());
    for (const Look& look : looks) all.push_back(look.name);
    return all;
  }
};

}  // namespace warpweave::model
