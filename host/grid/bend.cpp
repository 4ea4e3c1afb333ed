#include "host/grid/bend.hpp"

#include <fmt/core.h>

#include "host/formats/input_file.hpp"
#include "host/grid/geometry.hpp"

namespace warpweave::grid {

Bend::Bend(const std::filesystem::path& grid_file, std::vector<std::string>& warnings)
    : file(grid_file), grid(QuadGrid::load(grid_file, warnings)) {
  const Box box(grid.points);
  const double area = std::abs(area_of(grid));
  if (area <= box.size().x * box.size().y / 1000)
    formats::reject(file,
                    "the cells have next to no area; each row must list its points in the same direction");
  if (const int folded = grid.folded_cells()) {
    warnings.push_back(
        fmt::format("{}: {} of the {} cells {} folded or not convex, so tiles will be distorted there",
                    file.string(), folded, grid.width * grid.height, folded == 1 ? "is" : "are"));
  }
  const double scale = std::sqrt(grid.width * grid.height / area);
  for (Point& point : grid.points) point = (point - box.least) * scale;
  if (grid.frame) frame_origin = box.least * -scale;
  grid.frame = grid.frame.value_or(box.size()) * scale;

  const auto rounded = [](Point point) { return Point{std::round(point.x), std::round(point.y)}; };
  is_whole = std::all_of(grid.points.begin(), grid.points.end(),
                         [&](Point point) { return length(point - rounded(point)) < 1e-6; });
  is_plain = is_whole;
  for_each_point(grid, [&](int x, int y) {
    if (is_whole) grid.at(x, y) = rounded(grid.at(x, y));
    is_plain = is_plain && grid.at(x, y).x == x && grid.at(x, y).y == y;
  });
  extent = Box(grid.points).most;
}

std::pair<int, int> Bend::pixel_under(int x, int y, Size picture) const {
  const Point middle = quad_of(grid, x, y).at({0.5, 0.5}) - frame_origin;
  const auto pixel = [](double share, int side) {
    return static_cast<int>(share > 0 ? std::min(share * side, side - 1.0) : 0);
  };
  return {pixel(middle.x / grid.frame->x, picture.width), pixel(middle.y / grid.frame->y, picture.height)};
}

Size Bend::canvas(Point pixels) const {
  constexpr int longest = 1 << 20;
  if (std::max(pixels.x, pixels.y) > longest)
    formats::reject(file, fmt::format("a picture of this grid would be more than {} pixels a side", longest));
  return {std::max(1, static_cast<int>(std::ceil(pixels.x))),
          std::max(1, static_cast<int>(std::ceil(pixels.y)))};
}

}  // namespace warpweave::grid
