#include "host/model/bent/preview.hpp"

#include "host/grid/folds.hpp"
#include "host/model/bent/bands.hpp"

namespace warpweave::grid {
namespace {

/// In a file, cells may lie far outside the frame, and many on top of each other.
constexpr double farthest_sample = 1e8;
constexpr int most_coats = 16;

formats::Color preview_color(const QuadGrid& grid, bool is_mirrored, int x, int y) {
  const bool is_dark = (x + y) % 2 == 0;
  if (is_folded(quad_of(grid, x, y), is_mirrored)) return 0xff00e0ff;
  if (y == 0) return is_dark ? 0xff4a4ad0 : 0xff9a9af0;
  if (x == 0) return is_dark ? 0xffc87838 : 0xfff0bc90;
  return is_dark ? 0xff8c9c94 : 0xffe4f0f0;
}

}  // namespace

formats::Drawing draw_preview(const QuadGrid& grid) {
  constexpr int samples = 3;
  constexpr double pixels_a_mean_cell = 10;
  const Point frame = *grid.frame;
  const double longest = std::max({frame.x, frame.y, 1e-200});
  const double area = area_of(grid);
  const double wanted = longest * pixels_a_mean_cell * std::sqrt(grid.width * grid.height / std::abs(area));
  const double scale = std::clamp(std::round(wanted), 512.0, 4096.0) / longest;
  const auto quad_at = [&grid, scale](int x, int y) {
    Quad quad = quad_of(grid, x, y);
    const auto sample = [&](double place) {
      return std::clamp(place * (scale * samples), -farthest_sample, farthest_sample);
    };
    for (Point& corner : quad.corners) corner = {sample(corner.x), sample(corner.y)};
    return quad;
  };
  const auto paint = [&grid, quad_at, area](Band& band) {
    std::int64_t left = most_coats * std::ssize(band.samples.items);
    for (const model::Spot cell : band.cells) {
      if (left < 0) break;
      const formats::Color color = preview_color(grid, area < 0, cell.x, cell.y);
      band.fill(quad_at(cell.x, cell.y), [&](int x, int y, Point /*unit*/) {
        band.samples.at(x, y) = color;
        --left;
      });
    }
  };
  const auto side = [&](double units) { return std::max(1, static_cast<int>(std::round(units * scale))); };
  return draw_in_bands(
      grid, {side(frame.x), side(frame.y)}, samples, [&](int x, int y) { return Box(quad_at(x, y).corners); },
      paint);
}

}  // namespace warpweave::grid
