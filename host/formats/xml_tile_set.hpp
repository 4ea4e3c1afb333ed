#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace warpweave::formats {

/// A tile set of Gumin's, in either dialect, with all names resolved. Each `place` is "FILE:LINE".
struct XmlTileSet {
  struct Tile {
    std::string name;
    std::string place;
    /// One of X I \ L T F.
    char symmetry = 'X';
    double weight = 1;
  };
  /// An index into `tiles`, turned `orientation % 4` times anticlockwise, then mirrored if that is 4 or more.
  struct OrientedTile {
    int tile = 0;
    int orientation = 0;
  };
  struct Neighbours {
    OrientedTile left;
    OrientedTile right;
  };

  std::vector<Tile> tiles;
  std::vector<Neighbours> neighbours;
  std::filesystem::path picture_folder;
  /// Each variant has a picture of its own, "NAME VARIANT.png".
  bool unique = false;
  /// The side of the pictures, where the file states it.
  std::optional<int> picture_side;
};

/// Keeps only the tiles and rules of `subset`, unless that is empty. Throws InputError.
XmlTileSet read_xml_tile_set(const std::filesystem::path& file, const std::string& subset,
                             std::vector<std::string>& warnings);

}  // namespace warpweave::formats
