#include "host/model/tiled.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/tile_set.hpp"
#include "host/model/orientation.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::Image;
using formats::TileSet;
namespace {

/// Keeps the side of the largest map's picture within what a PNG allows.
constexpr int max_picture_side = 2047;

/// What becomes of each variant of a tile under a quarter turn anticlockwise, and under a mirror.
struct Symmetry {
  std::vector<int> turn;
  std::vector<int> mirror;
};

Symmetry symmetry_of(char letter) {
  switch (letter) {
    case 'I':
      return {{1, 0}, {0, 1}};
    case '\\':
      return {{1, 0}, {1, 0}};
    case 'L':
      return {{1, 2, 3, 0}, {1, 0, 3, 2}};
    case 'T':
      return {{1, 2, 3, 0}, {0, 3, 2, 1}};
    case 'F':
      return {{1, 2, 3, 0, 7, 4, 5, 6}, {4, 5, 6, 7, 0, 1, 2, 3}};
    default:
      return {{0}, {0}};
  }
}

/// The variants of all tiles, numbered as the solver's tiles.
struct Variants {
  explicit Variants(const TileSet& set) {
    for (const TileSet::Tile& tile : set.tiles) {
      const Symmetry symmetry = symmetry_of(tile.symmetry);
      const int base = first.back();
      for (const int variant : symmetry.turn) turn.push_back(base + variant);
      for (const int variant : symmetry.mirror) mirror.push_back(base + variant);
      first.push_back(static_cast<int>(turn.size()));
    }
  }

  int count_of(std::size_t tile) const { return first[tile + 1] - first[tile]; }
  int of(TileSet::OrientedTile oriented) const {
    int variant = first[oriented.tile];
    for (int step = 0; step < oriented.orientation % 4; ++step) variant = turn[variant];
    return oriented.orientation >= 4 ? mirror[variant] : variant;
  }

  /// For each declared tile, and last the total.
  std::vector<int> first{0};
  std::vector<int> turn;
  std::vector<int> mirror;
};

/// Allows a pair in all four turns.
void allow_turns(const Variants& variants, int tile, int neighbour, Rules& rules) {
  for (const Direction towards : {direction::right, direction::up, direction::left, direction::down}) {
    rules.allow(tile, towards, neighbour);
    tile = variants.turn[tile];
    neighbour = variants.turn[neighbour];
  }
}

Rules rules_of(const TileSet& set, const Variants& variants) {
  Rules rules(variants.first.back());
  for (std::size_t tile = 0; tile < set.tiles.size(); ++tile) {
    for (int variant = 0; variant < variants.count_of(tile); ++variant) {
      rules.set_name(variants.first[tile] + variant, fmt::format("{} {}", set.tiles[tile].name, variant));
      rules.set_weight(variants.first[tile] + variant, set.tiles[tile].weight);
    }
  }
  for (const TileSet::Neighbours& pair : set.neighbours) {
    const int left = variants.of(pair.left);
    const int right = variants.of(pair.right);
    allow_turns(variants, left, right, rules);
    allow_turns(variants, variants.mirror[right], variants.mirror[left], rules);
  }
  return rules;
}

// The other variants lack the same neighbours, turned, so only the first is named.
void warn_of_bare_sides(const TileSet::Tile& tile, int first_variant, Model::Data& data) {
  constexpr std::string_view side_names[] = {"right", "left", "bottom", "top"};
  std::string sides;
  int bare = 0;
  for (Direction towards = 0; towards < 4; ++towards) {
    const std::span<const std::uint64_t> words = data.rules.neighbours(first_variant, towards);
    if (std::any_of(words.begin(), words.end(), [](std::uint64_t word) { return word != 0; })) continue;
    sides.append(bare++ == 0 ? "" : " or ").append(side_names[towards]);
  }
  if (bare == 0) return;
  data.warnings.push_back(fmt::format(
      "{}: the tile \"{}\" has no neighbour on its {} side, {}", tile.place, tile.name, sides,
      bare == 4 ? "as no rule pairs it with a tile in use" : "so it can only stand at the edge of a map"));
}

std::filesystem::path picture_file(const TileSet& set, const TileSet::Tile& tile, int variant) {
  return formats::find_named_file(
      set.picture_folder, set.unique ? fmt::format("{} {}.png", tile.name, variant) : tile.name + ".png");
}

/// Gathers the pictures of the variants, in order.
class Pictures {
 public:
  Pictures(const TileSet& set, Model::Data& data) : set_(set), data_(data) {}

  void add(const TileSet::Tile& tile, int variants) {
    Image upright = set_.unique ? Image() : read(tile, 0);
    for (int variant = 0; variant < variants; ++variant) {
      if (set_.unique) {
        append(tile, read(tile, variant));
      } else {
        append(tile, variant < 4 ? upright : mirrored(upright));
        upright = turned(upright);
      }
    }
  }

  Art finish() {
    if (set_.picture_side && *set_.picture_side != width_) {
      data_.warnings.push_back(fmt::format("{}: size=\"{}\" is ignored, as the pictures are {} x {} pixels",
                                           data_.files.front().string(), *set_.picture_side, width_,
                                           height_));
    }
    return {width_, height_, std::move(pixels_)};
  }

 private:
  [[noreturn]] static void reject(const TileSet::Tile& tile, std::string_view cause) {
    throw InputError(fmt::format("{}: the picture of the tile \"{}\": {}", tile.place, tile.name, cause));
  }

  Image read(const TileSet::Tile& tile, int variant) {
    data_.files.push_back(picture_file(set_, tile, variant));
    try {
      // A tile's colours decide no rule, so it does not matter if two become one.
      std::vector<std::string> ignored;
      return formats::read_picture(data_.files.back(), ignored);
    } catch (const InputError& error) {
      reject(tile, error.what());
    }
  }

  void append(const TileSet::Tile& tile, const Image& picture) {
    if (pixels_.empty()) {
      width_ = picture.width;
      height_ = picture.height;
    }
    const std::string file = data_.files.back().string();
    if (picture.width != width_ || picture.height != height_) {
      reject(tile, fmt::format("{} gives a variant of {} x {} pixels, but the first is {} x {}", file,
                               picture.width, picture.height, width_, height_));
    }
    if (std::max(width_, height_) > max_picture_side) {
      reject(tile, fmt::format("{} has a side of more than {} pixels", file, max_picture_side));
    }
    if (std::ssize(pixels_) > 4 * formats::max_pixels) {
      reject(tile, fmt::format("the variants have more than {} pixels in all", 4 * formats::max_pixels));
    }
    pixels_.insert(pixels_.end(), picture.items.begin(), picture.items.end());
  }

  const TileSet& set_;
  Model::Data& data_;
  int width_ = 0;
  int height_ = 0;
  std::vector<formats::Color> pixels_;
};

}  // namespace

Model::Data load_tiled(const std::filesystem::path& file, const ModelOptions& options) {
  Model::Data data;
  data.kind = Model::Kind::tiled;
  data.files = {file};
  const TileSet set = formats::read_tile_set(file, options.subset, data.warnings);
  const Variants variants(set);
  if (variants.first.back() > Rules::max_tiles) {
    formats::reject(file, fmt::format("the tiles have {} variants, more than the {} that can be solved",
                                      variants.first.back(), Rules::max_tiles));
  }
  data.rules = rules_of(set, variants);
  data.patterns.values.resize(data.rules.tiles());
  std::iota(data.patterns.values.begin(), data.patterns.values.end(), 0);

  Pictures pictures(set, data);
  for (std::size_t tile = 0; tile < set.tiles.size(); ++tile) {
    pictures.add(set.tiles[tile], variants.count_of(tile));
    warn_of_bare_sides(set.tiles[tile], variants.first[tile], data);
  }
  data.art = pictures.finish();
  return data;
}

std::vector<std::filesystem::path> tile_pictures(const std::filesystem::path& file) {
  std::vector<std::string> ignored;
  const TileSet set = formats::read_tile_set(file, "", ignored);
  const Variants variants(set);
  std::vector<std::filesystem::path> pictures;
  for (std::size_t tile = 0; tile < set.tiles.size(); ++tile) {
    for (int variant = 0; variant < (set.unique ? variants.count_of(tile) : 1); ++variant) {
      pictures.push_back(picture_file(set, set.tiles[tile], variant));
    }
  }
  return pictures;
}

}  // namespace warpweave::model
