#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave {

/// A tile set that is taught by example. Each meta-tile has a layer to paint on. What is painted there
/// becomes its child, with a weight for each time, and what stands side by side there may do so within the
/// meta-tile.
struct Draft {
  static constexpr int layer_width = 32;
  static constexpr int layer_height = 24;

  /// A tile, or else a meta-tile.
  struct Item {
    std::string name;
    /// A tile's column and row in the atlas.
    std::optional<std::array<int, 2>> place = {};
    formats::Color color = 0;
  };
  struct Dab {
    int item = -1;
    /// It teaches its neighbours, but is no child.
    bool is_context = false;

    bool operator==(const Dab& other) const = default;
  };
  using Layer = formats::Raster<Dab>;

  std::filesystem::path atlas;
  std::array<int, 2> tile_size{16, 16};
  int margin = 0;
  int spacing = 0;
  /// The first is the root.
  std::vector<Item> items{{"all", {}, 0xff808080}};
  /// By item. A tile's is empty.
  std::vector<Layer> layers{Layer(layer_width, layer_height)};

  /// Each gives the item's number. A tile that is there already is not added again.
  int add_tile(std::array<int, 2> place);
  int add_meta_tile(formats::Color color);
  /// Takes it from all layers too. Not the root.
  void remove(int item);
  /// Whether `item` is `meta_tile` or lies beneath it. It can then not have `meta_tile` as a child.
  bool holds(int meta_tile, int item) const;

  /// Writes a tile set that also keeps the layers. Throws InputError, with what to mend, or SystemError.
  void save(const std::filesystem::path& file) const;
  /// Throws InputError, also for a tile set that was not saved from a draft.
  static Draft load(const std::filesystem::path& file, std::vector<std::string>& warnings);

 private:
  int add(Item item, std::string_view stem);
};

}  // namespace warpweave
