#include "host/model/bent/bent_picture.hpp"

#include "host/model/bent/bands.hpp"

namespace warpweave::grid {
using formats::Color;
namespace {

constexpr int picture_samples = 4;

/// The pixels of a cell whose area is 1.
Point pixels_a_cell(const Bend& bend, Size picture) {
  constexpr double least_cell = 24;
  constexpr double most_canvas = 4096;
  const Point own{1.0 * picture.width, 1.0 * picture.height};
  if (bend.is_whole) return own;
  const double room = most_canvas / std::max(bend.extent.x * own.x, bend.extent.y * own.y);
  return own * std::max(1.0, std::floor(std::min(std::ceil(least_cell / std::max(own.x, own.y)), room)));
}

/// The size to which a picture must be reduced, lest its pixels fall between the samples of a quad.
Size size_within(const Quad& quad, Size picture) {
  const auto side = [](Point span, int pixels) {
    return static_cast<int>(std::clamp(length(span), 1.0, 1.0 * pixels));
  };
  return {side(quad.across({0.5, 0.5}), picture.width), side(quad.down({0.5, 0.5}), picture.height)};
}

std::vector<Color> reduced(const Color* piece, Size from, Size to) {
  std::vector<ColorMean> means(static_cast<std::size_t>(to.width) * to.height);
  for (int y = 0; y < from.height; ++y) {
    for (int x = 0; x < from.width; ++x)
      means[y * to.height / from.height * to.width + x * to.width / from.width].add(
          piece[y * from.width + x]);
  }
  std::vector<Color> colors(means.size());
  std::transform(means.begin(), means.end(), colors.begin(),
                 [](const ColorMean& mean) { return mean.color(); });
  return colors;
}

void paint_piece(const Quad& quad, const Color* piece, Size picture, Band& band) {
  const Size size = size_within(quad, picture);
  std::vector<Color> smaller;
  if (size.width < picture.width || size.height < picture.height) {
    smaller = reduced(piece, picture, size);
    piece = smaller.data();
  }
  band.fill(quad, [&](int x, int y, Point unit) {
    band.samples.at(x, y) =
        piece[std::min(static_cast<int>(unit.y * size.height), size.height - 1) * size.width +
              std::min(static_cast<int>(unit.x * size.width), size.width - 1)];
  });
}

}  // namespace

Size picture_canvas(const Bend& bend, Size picture) {
  const Point scale = pixels_a_cell(bend, picture);
  return bend.canvas({bend.extent.x * scale.x, bend.extent.y * scale.y});
}

formats::Drawing draw_bent_picture(const Bend& bend, Size picture, const model::PieceAt& piece_at) {
  const auto quad_at = [&bend, scale = pixels_a_cell(bend, picture) * picture_samples](int x, int y) {
    Quad quad = quad_of(bend.grid, x, y);
    for (Point& corner : quad.corners) corner = {corner.x * scale.x, corner.y * scale.y};
    return quad;
  };
  auto paint = [=, pieces = model::pieces_of({bend.grid.width, bend.grid.height}, piece_at)](Band& band) {
    for (const auto [x, y] : band.cells) {
      if (pieces.at(x, y)) paint_piece(quad_at(x, y), pieces.at(x, y), picture, band);
    }
  };
  return draw_in_bands(
      bend.grid, picture_canvas(bend, picture), picture_samples,
      [&](int x, int y) { return Box(quad_at(x, y).corners); }, std::move(paint));
}

}  // namespace warpweave::grid
