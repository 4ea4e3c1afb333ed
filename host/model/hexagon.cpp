#include "host/model/hexagon.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

// Which pixels match decides rules, so all is done in integers.
namespace warpweave::model {
using formats::Color;
using formats::Image;
namespace {

constexpr std::int64_t unit = 1 << 16;

/// From a hexagon's centre, where its width and its height are 2 units each.
struct Offset {
  std::int64_t x = 0;
  std::int64_t y = 0;
};

Offset turned_clockwise(Offset at, Lattice lattice) {
  if (staggers_rows(lattice)) return {at.x / 2 - at.y, at.x * 3 / 4 + at.y / 2};
  return {at.x / 2 - at.y * 3 / 4, at.x + at.y / 2};
}

/// The pixel of the hexagon's own box that an offset falls on, which may lie outside it.
std::array<int, 2> pixel_at(const Hexagon& hexagon, Offset at) {
  return {static_cast<int>((at.x + unit) * hexagon.width >> 17),
          static_cast<int>((at.y + unit) * hexagon.height >> 17)};
}

Color color_at(const Hexagon& hexagon, const Image& picture, std::array<int, 2> pixel) {
  const int y = pixel[1] + picture.height - hexagon.height;
  return pixel[0] < 0 || y < 0 || pixel[0] >= picture.width || y >= picture.height ? 0
                                                                                   : picture.at(pixel[0], y);
}

}  // namespace

bool Hexagon::holds(int x, int y) const {
  if (x < 0 || y < 0 || x >= width || y >= height) return false;
  const bool rows = staggers_rows(lattice);
  const int breadth = rows ? width : height;
  const int length = rows ? height : width;
  const int along = (2 * (rows ? y : x) + 1) * breadth;
  const int cut = (length - side) * std::abs(2 * (rows ? x : y) + 1 - breadth);
  return along >= cut && along < 2 * length * breadth - cut;
}

Image Hexagon::filled(Color color) const {
  Image picture(width, height);
  picture.for_each_place([&](int x, int y, int /*z*/) { picture.at(x, y) = holds(x, y) ? color : 0; });
  return picture;
}

Image Hexagon::posed(const Image& picture, Pose pose) const {
  if (pose == Pose()) return picture;
  Image result(picture.width, picture.height);
  result.for_each_place([&](int x, int row, int /*z*/) {
    const int y = row - (picture.height - height);
    Offset at{(2 * x + 1 - width) * unit / width, (2 * y + 1 - height) * unit / height};
    if (pose.mirrored) at.x = -at.x;
    if (pose.turns >= 3) at = {-at.x, -at.y};
    for (int turn = 0; turn < pose.turns % 3; ++turn) at = turned_clockwise(at, lattice);
    // Rounding must neither open a gap at the rim, nor spill the rim over a neighbour.
    std::array<int, 2> pixel = pixel_at(*this, at);
    while (holds(x, y) && !holds(pixel[0], pixel[1]) && (at.x != 0 || at.y != 0)) {
      at = {at.x * 63 / 64, at.y * 63 / 64};
      pixel = pixel_at(*this, at);
    }
    if (holds(x, y) || !holds(pixel[0], pixel[1])) result.at(x, row) = color_at(*this, picture, pixel);
  });
  return result;
}

std::vector<Color> Hexagon::side_pixels(const Image& picture, int side_number) const {
  Offset start = staggers_rows(lattice) ? Offset{0, -unit} : Offset{-unit / 2, -unit};
  for (int turn = 0; turn < side_number; ++turn) start = turned_clockwise(start, lattice);
  const Offset end = turned_clockwise(start, lattice);
  std::vector<Color> pixels;
  for (const int sixths : {1, 3, 5}) {
    const auto inside = [&](std::int64_t from, std::int64_t to) {
      return (from * (6 - sixths) + to * sixths) / 6 * 9 / 10;
    };
    pixels.push_back(
        color_at(*this, picture, pixel_at(*this, {inside(start.x, end.x), inside(start.y, end.y)})));
  }
  return pixels;
}

}  // namespace warpweave::model
