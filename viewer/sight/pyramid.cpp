#include "viewer/sight/pyramid.hpp"

#include <cmath>

namespace warpweave::viewer {
namespace {

Color mean_of(Color a, Color b, Color c, Color d) {
  if ((a & b & c & d) < formats::opaque_black) {
    MeanColor mean;
    for (const Color color : {a, b, c, d}) mean.add(color);
    return mean.color();
  }
  constexpr Color alternate = 0x00ff00ff;
  const auto quarter = [&](int shift) {
    return ((a >> shift & alternate) + (b >> shift & alternate) + (c >> shift & alternate) +
            (d >> shift & alternate) + 0x00020002) >>
               2 &
           alternate;
  };
  return quarter(0) | quarter(8) << 8;
}

}  // namespace

Box texels_seen(Pixel viewport, const Affine& to_texel, const Box& all) {
  constexpr int filter_reach = 3;
  return to_texel.box_around(Point(0), viewport).grown(filter_reach).within(all);
}

Pyramid::Pyramid(Pixel size, Reader reader) : size_(size), reader_(std::move(reader)) {
  for (Pixel side = size; side.x > 1 || side.y > 1;) {
    side = (side + 1) / 2;
    smaller_.emplace_back(side.x, side.y);
  }
}

Pixel Pyramid::size_at(int level) const {
  return level == 0 ? size_ : Pixel(smaller_[level - 1].width, smaller_[level - 1].height);
}

void Pyramid::read(int level, Pixel first, std::span<Color> row) const {
  if (level == 0) return reader_(first, row);
  std::copy_n(&smaller_[level - 1].at(first.x, first.y), row.size(), row.begin());
}

void Pyramid::refresh(Box changed) {
  for (int level = 0; level < std::ssize(smaller_) && !changed.is_empty(); ++level) {
    changed = {changed.first / 2, (changed.end + 1) / 2};
    const Pixel from = size_at(level);
    const int width = std::min(2 * changed.end.x, from.x) - 2 * changed.first.x;
    std::vector<Color> upper(width);
    std::vector<Color> lower(width);
    for (int y = changed.first.y; y < changed.end.y; ++y) {
      read(level, {2 * changed.first.x, 2 * y}, upper);
      read(level, {2 * changed.first.x, std::min(2 * y + 1, from.y - 1)}, lower);
      Color* const row = &smaller_[level].at(changed.first.x, y);
      for (int left = 0; left < width; left += 2) {
        const int right = std::min(left + 1, width - 1);
        row[left / 2] = mean_of(upper[left], upper[right], lower[left], lower[right]);
      }
    }
  }
}

Excerpt Pyramid::excerpt(Pixel viewport, const Affine& to_picture, int max_side) const {
  const int top = static_cast<int>(smaller_.size());
  const double pixels_a_pixel = std::sqrt(std::abs(glm::determinant(to_picture.linear)));
  for (int level = std::clamp(std::ilogb(pixels_a_pixel), 0, top);; ++level) {
    Affine to_texel = Affine::scaling(Point(std::ldexp(1.0, -level))) * to_picture;
    const Box seen = texels_seen(viewport, to_texel, {Pixel(0), size_at(level)});
    const Pixel size = seen.size();
    if (std::max(size.x, size.y) > max_side) continue;
    to_texel.offset -= seen.first;
    Excerpt excerpt{size, to_texel, std::vector<Color>(std::size_t{1} * size.x * size.y)};
    for (int y = 0; y < size.y && size.x > 0; ++y)
      read(level, seen.first + Pixel(0, y),
           std::span(excerpt.colors).subspan(std::size_t{1} * y * size.x, size.x));
    return excerpt;
  }
}

}  // namespace warpweave::viewer
