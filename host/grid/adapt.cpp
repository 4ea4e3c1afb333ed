#include "host/grid/adapt.hpp"

namespace warpweave::grid {
namespace {

/// Clockwise.
std::vector<int> rim_of(const QuadGrid& grid) {
  const int stride = grid.width + 1;
  std::vector<int> rim{0};
  for (const auto& [step, count] :
       {std::pair(1, grid.width), {stride, grid.height}, {-1, grid.width}, {-stride, grid.height}}) {
    for (int i = 0; i < count; ++i) rim.push_back(rim.back() + step);
  }
  rim.pop_back();
  return rim;
}

Wins blend(const Wins& before, const Wins& own, const Wins& after) {
  return {before.sum + own.sum * 2 + after.sum, before.weight + own.weight * 2 + after.weight};
}

Point centre_of(const Wins& wins) { return wins.sum * (1 / wins.weight); }

/// Shares each point's wins with its neighbours, by a bell of Fritzke's width, 0.7. The rim shares only along
/// itself, which keeps the grid from shrinking.
void share_wins(formats::Raster<Wins>& wins) {
  const formats::Raster<Wins> own = wins;
  const auto along_row = [&](int x, int y) {
    return x == 0 || x == own.width - 1 ? own.at(x, y)
                                        : blend(own.at(x - 1, y), own.at(x, y), own.at(x + 1, y));
  };
  wins.for_each_place([&](int x, int y, int /*z*/) {
    wins.at(x, y) = y == 0 || y == own.height - 1
                        ? along_row(x, y)
                        : blend(along_row(x, y - 1), along_row(x, y), along_row(x, y + 1));
  });
}

/// Each sharp corner of the outline claims the nearest point of the rim, which would otherwise cut it off.
void claim_corners(const std::vector<int>& rim, const Outline& outline, QuadGrid& grid) {
  const std::size_t count = rim.size();
  std::vector<Point> places;
  places.reserve(count);
  for (const int index : rim) places.push_back(grid.points[index]);
  for (const Point corner : outline.corners()) {
    const auto is_nearer = [&](Point a, Point b) { return squared(a - corner) < squared(b - corner); };
    const std::size_t nearest = std::min_element(places.begin(), places.end(), is_nearer) - places.begin();
    const Point before = places[(nearest + count - 1) % count];
    const Point chord = places[(nearest + 1) % count] - before;
    const auto bulge = [&](Point point) { return std::abs(cross(chord, point - before)); };
    Point& point = grid.points[rim[nearest]];
    if (bulge(corner) > std::max(bulge(point), squared(chord) / 8)) point = corner;
  }
}

}  // namespace

QuadGrid adapted(const QuadGrid& grid, formats::Raster<Wins> wins, const Outline& outline, double rate) {
  // Each point also wins its own place a little, so that one without signals settles between its neighbours.
  double total = 0;
  for (const Wins& won : wins.items) total += won.weight;
  const double little = (total + 1) / static_cast<double>(wins.items.size()) / 16;
  for (std::size_t i = 0; i < wins.items.size(); ++i)
    wins.items[i] = {wins.items[i].sum + grid.points[i] * little, wins.items[i].weight + little};

  // A point on the outline has signals on one side only, so they count as if mirrored in it.
  const std::vector<int> rim = rim_of(grid);
  for (const int index : rim) {
    Wins& won = wins.items[index];
    won = {grid.points[index] * (2 * won.weight), 2 * won.weight};
  }
  share_wins(wins);

  QuadGrid moved = grid;
  for (std::size_t i = 0; i < wins.items.size(); ++i)
    moved.points[i] = mix(grid.points[i], centre_of(wins.items[i]), rate);
  for (const int index : rim) moved.points[index] = outline.nearest(moved.points[index]);
  claim_corners(rim, outline, moved);
  return moved;
}

}  // namespace warpweave::grid
