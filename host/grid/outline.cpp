#include "host/grid/outline.hpp"

#include <limits>

namespace warpweave::grid {
namespace {

/// Growth compares each point of the rim with each corner, in every epoch.
constexpr std::size_t max_corners = 4096;
/// The same before the steps of the pixels are taken out.
constexpr std::size_t max_traced_corners = 65'536;

struct Loop {
  /// The last is the first again.
  std::vector<Point> corners;
  /// Negative for a hole.
  double area = 0;
};

/// Follows the pixels' edges with the shape on the right, from the top left corner of a pixel, and marks the
/// top edges that it passes.
Loop trace(const Weights& weights, int start_x, int start_y, std::vector<bool>& traced) {
  const auto is_inside = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < weights.width && y < weights.height && weights.at(x, y) > 0;
  };
  Loop loop{{{1.0 * start_x, 1.0 * start_y}}};
  int x = start_x;
  int y = start_y;
  int dx = 1;
  int dy = 0;
  do {
    if (dx == 1) traced[weights.index(x, y, 0)] = true;
    loop.area += 1.0 * x * dy;
    x += dx;
    y += dy;
    const bool left = is_inside(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
    const bool right = is_inside(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2);
    if (!left && right) continue;
    loop.corners.push_back({1.0 * x, 1.0 * y});
    std::swap(dx, dy);
    (left ? dy : dx) *= -1;
  } while (x != start_x || y != start_y || dx != 1);
  if (squared(loop.corners.back() - loop.corners.front()) > 0) loop.corners.push_back(loop.corners.front());
  return loop;
}

/// Largest first.
std::vector<Loop> outer_loops(const Weights& weights) {
  constexpr double speck = 0.005;
  constexpr std::size_t most_parts = 200;
  std::vector<Loop> loops;
  std::vector<bool> traced(weights.items.size());
  double largest = 0;
  weights.for_each_place([&](int x, int y, int /*z*/) {
    if (weights.at(x, y) == 0 || (y > 0 && weights.at(x, y - 1) > 0) || traced[weights.index(x, y, 0)])
      return;
    Loop loop = trace(weights, x, y, traced);
    largest = std::max(largest, loop.area);
    if (loop.area > speck * largest) loops.push_back(std::move(loop));
  });
  std::erase_if(loops, [&](const Loop& loop) { return loop.area <= speck * largest; });
  if (loops.size() > most_parts) {
    // A scatter of dots has no outline of its own, so the box round it stands in.
    Box box(loops[0].corners);
    for (const Loop& loop : loops) {
      const Box own(loop.corners);
      box = Box(std::array{box.least, box.most, own.least, own.most});
    }
    loops = {{{box.least, {box.most.x, box.least.y}, box.most, {box.least.x, box.most.y}, box.least},
              box.size().x * box.size().y}};
  }
  std::stable_sort(loops.begin(), loops.end(), [](const Loop& a, const Loop& b) { return a.area > b.area; });
  return loops;
}

/// Each pixel has the most of four.
Weights halved(const Weights& weights) {
  Weights half((weights.width + 1) / 2, (weights.height + 1) / 2);
  weights.for_each_place([&](int x, int y, int /*z*/) {
    half.at(x / 2, y / 2) = std::max(half.at(x / 2, y / 2), weights.at(x, y));
  });
  return half;
}

}  // namespace

Outline::Outline(const Weights& weights) {
  if (follow(weights)) return;
  double pixel = 2;
  for (Weights coarse = halved(weights); !follow(coarse); coarse = halved(coarse)) pixel *= 2;
  for (std::vector<Point>* const points : {&corners_, &ends_}) {
    for (Point& point : *points)
      point = {std::min<double>(point.x * pixel, weights.width),
               std::min<double>(point.y * pixel, weights.height)};
  }
}

bool Outline::follow(const Weights& weights) {
  corners_.clear();
  ends_.clear();
  main_count_ = 0;
  std::size_t traced = 0;
  for (const Loop& loop : outer_loops(weights)) {
    traced += loop.corners.size();
    // The pixels of a tiny or thin shape are meant as squares.
    const Point size = Box(loop.corners).size();
    const double tolerance = std::min({1.0, std::sqrt(loop.area) / 40, std::min(size.x, size.y) / 4});
    if (traced > max_traced_corners || !add(loop.corners, tolerance)) return false;
    if (main_count_ == 0) main_count_ = corners_.size();
  }
  return true;
}

// Douglas and Peucker's simplification.
bool Outline::add(std::span<const Point> loop, double tolerance) {
  std::vector<std::span<const Point>> runs{loop};
  while (!runs.empty()) {
    if (corners_.size() + runs.size() > max_corners) return false;
    const std::span<const Point> run = runs.back();
    runs.pop_back();
    std::size_t farthest = 0;
    double distance = tolerance * tolerance;
    for (std::size_t i = 1; i + 1 < run.size(); ++i) {
      const double own = squared(run[i] - nearest_on_segment(run.front(), run.back(), run[i]));
      if (own <= distance) continue;
      distance = own;
      farthest = i;
    }
    if (farthest == 0) {
      corners_.push_back(run.front());
      ends_.push_back(run.back());
    } else {
      runs.push_back(run.subspan(farthest));
      runs.push_back(run.first(farthest + 1));
    }
  }
  return true;
}

Point Outline::nearest(Point point) const {
  Point best;
  double distance = std::numeric_limits<double>::infinity();
  for (std::size_t side = 0; side < corners_.size(); ++side) {
    const Point foot = nearest_on_segment(corners_[side], ends_[side], point);
    if (squared(foot - point) >= distance) continue;
    distance = squared(foot - point);
    best = foot;
  }
  return best;
}

}  // namespace warpweave::grid
