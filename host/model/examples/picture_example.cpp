#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/words.hpp"
#include "host/model/examples/example.hpp"
#include "host/model/orientation.hpp"
#include "host/model/palette.hpp"

namespace warpweave::model {
using formats::Image;
using formats::Value;
namespace {

Image read_sample(Input& input) {
  require_range(input, "the colour limit", input.options.colors, 0, ModelOptions::max_colors);
  Image image = formats::read_picture(input.file, input.warnings);
  if (input.options.colors > 0) reduce_colors(image, input.options.colors);
  return image;
}

/// Pixel editors offer to export at several times the size, and then no pattern sees past one pixel.
void warn_of_enlargement(const Image& image, Input& input) {
  int side = std::gcd(image.width, image.height);
  for (int y = 0; y < image.height && side > 1; ++y) {
    for (int x = 0; x < image.width; ++x) {
      if (x > 0 && image.at(x, y) != image.at(x - 1, y)) side = std::gcd(side, x);
      if (y > 0 && image.at(x, y) != image.at(x, y - 1)) side = std::gcd(side, y);
    }
  }
  constexpr int least_blocks = 4;
  if (side < std::max(2, input.options.n.value_or(3)) ||
      std::min(image.width, image.height) < least_blocks * side)
    return;
  input.warnings.push_back(
      fmt::format("{0}: the picture looks enlarged {1} times; save it at its true size, or give --tile-size "
                  "{1} --n 3 --periodic-input",
                  input.file.string(), side));
}

/// The different tiles of a picture, in the order first seen.
class TileCatalogue {
 public:
  explicit TileCatalogue(const Input& input) : input_(input) {}

  Value add(Image tile, std::string name) {
    std::replace_if(tile.items.begin(), tile.items.end(), formats::is_clear, 0);
    const auto [entry, is_new] =
        numbers_.try_emplace(std::string(formats::bytes_of(tile.items)), tiles_.size());
    if (!is_new) return entry->second;
    if (tiles_.size() == Rules::max_tiles) {
      formats::reject(
          input_.file,
          fmt::format("the picture has more than {} different tiles; check --tile-size", Rules::max_tiles));
    }
    tiles_.push_back(std::move(tile));
    looks_.push_back({std::move(name)});
    return entry->second;
  }

  /// Adds the tiles that mirrors, and turns if wanted, make of the others.
  ValueMoves add_moves(bool with_turns) {
    ValueMoves moves;
    for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
      if (with_turns)
        moves.turn.push_back(add(posed(tiles_[tile], {1, false}), looks_[tile].name + " turned"));
      moves.mirror.push_back(add(posed(tiles_[tile], {0, true}), looks_[tile].name + " mirrored"));
    }
    return moves;
  }

  Values values() const {
    std::vector<formats::Color> pixels;
    for (const Image& tile : tiles_) pixels.insert(pixels.end(), tile.items.begin(), tile.items.end());
    Values all;
    all.looks = looks_;
    all.art = Art(tiles_[0].width, tiles_[0].height, std::move(pixels));
    all.cell_size[2] = static_cast<float>(tiles_[0].height) / tiles_[0].width;
    return all;
  }

 private:
  const Input& input_;
  std::unordered_map<std::string, Value> numbers_;
  std::vector<Image> tiles_;
  std::vector<Look> looks_;
};

/// The margin on the far side may be missing.
int count_tiles(int pixels, int tile, std::string_view measure, const Input& input) {
  const ModelOptions& options = input.options;
  const int count = (pixels - options.margin + options.spacing) / (tile + options.spacing);
  const int rest = pixels - options.margin - count * (tile + options.spacing) + options.spacing;
  if (count < 1 || rest > std::max(options.margin, options.spacing)) {
    formats::reject(
        input.file,
        fmt::format(
            "a {} of {} pixels is not a whole number of tiles of {}, with a margin of {} and a spacing of {}",
            measure, pixels, tile, options.margin, options.spacing));
  }
  return count;
}

}  // namespace

Example read_picture_example(Input& input) {
  const Image image = read_sample(input);
  warn_of_enlargement(image, input);
  std::optional<IndexedImage> sample = index_colors(image);
  if (!sample) {
    formats::reject(input.file,
                    fmt::format("more than {} colours give more than the {} patterns that can be solved; "
                                "merge similar colours with --colors 8",
                                formats::unknown_value, Rules::max_tiles));
  }
  const std::int64_t hidden =
      std::count_if(sample->palette.begin(), sample->palette.end(), formats::is_clear);
  if (hidden > 1) {
    input.warnings.push_back(
        fmt::format("{}: the fully transparent pixels hide {} colours, which count as different",
                    input.file.string(), hidden));
  }
  Example example;
  example.cells = std::move(sample->indices);
  for (const formats::Color color : sample->palette)
    example.values.looks.push_back({formats::color_text(color)});
  example.values.art = Art(1, 1, std::move(sample->palette));
  example.usual = {.symmetry = 8, .periodic = true};
  example.is_picture = true;
  return example;
}

Example read_cut_picture(Input& input) {
  const ModelOptions& options = input.options;
  const Size size = *options.tile_size;
  for (const int side : {size.width, size.height})
    require_range(input, "a side of the tiles", side, 1, Art::max_side);
  for (const int gap : {options.margin, options.spacing})
    require_range(input, "the margin or the spacing", gap, 0, Art::max_side);
  const int symmetry = options.symmetry.value_or(1);
  if (symmetry > 2 && size.width != size.height)
    formats::reject(input.file, "only square tiles can turn; use --symmetry 1 or 2");

  const Image image = read_sample(input);
  Example example;
  example.cells = {count_tiles(image.width, size.width, "width", input),
                   count_tiles(image.height, size.height, "height", input)};
  TileCatalogue catalogue(input);
  example.cells.for_each_place([&](int x, int y, int /*z*/) {
    const Image tile =
        image.part(options.margin + x * (size.width + options.spacing),
                   options.margin + y * (size.height + options.spacing), size.width, size.height);
    example.cells.at(x, y) = catalogue.add(tile, fmt::format("tile {}:{}", x, y));
  });
  if (symmetry > 1) example.moves = catalogue.add_moves(symmetry > 2);
  example.values = catalogue.values();
  example.usual = {.overlapping = false, .n = 2};
  return example;
}

}  // namespace warpweave::model
