#include "host/grid/starts.hpp"

namespace warpweave::grid {
namespace {

/// A closed polygon, whose places are known by how far along it they are.
class Track {
 public:
  explicit Track(std::span<const Point> corners) : corners_(corners) {
    for (std::size_t i = 0; i < corners.size(); ++i)
      distances_.push_back(distances_.back() + length(corners[(i + 1) % corners.size()] - corners[i]));
  }

  double lap() const { return distances_.back(); }

  /// `distance` is less than two laps.
  Point at(double distance) const {
    if (distance >= lap()) distance -= lap();
    const std::size_t side =
        std::upper_bound(distances_.begin() + 1, distances_.end() - 1, distance) - distances_.begin() - 1;
    return mix(corners_[side], corners_[(side + 1) % corners_.size()],
               (distance - distances_[side]) / (distances_[side + 1] - distances_[side]));
  }

  /// As often a corner as any other place.
  double random_place(Draws& draws) const {
    return draws.below(2) == 0 ? distances_[draws.below(corners_.size())] : lap() * draws.below(1024) / 1024;
  }

 private:
  std::span<const Point> corners_;
  std::vector<double> distances_{0};
};

/// The Coons patch between four stretches of the track.
QuadGrid patch_of(const Track& track, std::array<double, 4> marks, int cells) {
  std::sort(marks.begin(), marks.end());
  const auto side = [&](int number, double share) {
    const double end = number == 3 ? marks[0] + track.lap() : marks[number + 1];
    return track.at(marks[number] + (end - marks[number]) * share);
  };
  const double across = std::clamp((marks[1] - marks[0] + marks[3] - marks[2]) / track.lap(), 0.02, 0.98);
  const int width = std::clamp(static_cast<int>(std::sqrt(cells * across / (1 - across))), 2, cells / 2);
  QuadGrid grid{width, cells / width, {}, {}};
  const Quad corners{{side(0, 0), side(1, 0), side(2, 0), side(3, 0)}};
  for_each_point(grid, [&](int x, int y) {
    const Point unit{1.0 * x / grid.width, 1.0 * y / grid.height};
    grid.points.push_back(mix(side(0, unit.x), side(2, 1 - unit.x), unit.y) +
                          mix(side(3, 1 - unit.y), side(1, unit.y), unit.x) - corners.at(unit));
  });
  return grid;
}

double mean_quality(const QuadGrid& grid) {
  double sum = 0;
  for_each_cell(grid, [&](int x, int y) {
    const double quality = quad_of(grid, x, y).quality();
    sum += quality > 0 ? quality : quality - 1;
  });
  return sum / grid.width / grid.height;
}

QuadGrid turned(const QuadGrid& grid) {
  QuadGrid result{grid.height, grid.width, grid.points, {}};
  for_each_point(result, [&](int x, int y) { result.at(x, y) = grid.at(y, grid.height - x); });
  return result;
}

/// 1 if the rows run right and the columns down, and -1 if the grid is upside down.
double uprightness(const QuadGrid& grid) {
  double sum = 0;
  for_each_cell(grid, [&](int x, int y) {
    const Point across = grid.at(x + 1, y) - grid.at(x, y);
    const Point down = grid.at(x, y + 1) - grid.at(x, y);
    sum += across.x / length(across) + down.y / length(down);
  });
  return sum / 2 / grid.width / grid.height;
}

}  // namespace

QuadGrid box_start(const Outline& outline, int side, double scale) {
  Box box(outline.corners());
  const Point margin = box.size() * ((1 - scale) / 2);
  box.least = box.least + margin;
  box.most = box.most - margin;
  QuadGrid grid{side, side, {}, {}};
  for_each_point(grid, [&](int x, int y) {
    grid.points.push_back(box.least + Point{box.size().x * x / side, box.size().y * y / side});
  });
  return grid;
}

QuadGrid outline_start(const Outline& outline, int cells, Draws& draws) {
  constexpr int steps = 600;
  const Track track(outline.main_corners());
  std::array<double, 4> best{};
  double best_quality = -3;
  for (int step = 0; step < steps; ++step) {
    // All four marks are drawn afresh at first, and later one at a time.
    std::array<double, 4> marks = best;
    for (int mark = 0; mark < 4; ++mark) {
      if (step < steps / 3 || step % 4 == mark) marks[mark] = track.random_place(draws);
    }
    const double quality = mean_quality(patch_of(track, marks, cells));
    if (quality <= best_quality) continue;
    best_quality = quality;
    best = marks;
  }
  return patch_of(track, best, cells);
}

double overlap_of(const QuadGrid& grid, const Weights& weights) {
  double covered = 0;
  for_each_cell(grid, [&](int x, int y) {
    const Quad quad = quad_of(grid, x, y);
    for (const Point unit : {Point{0.25, 0.25}, {0.75, 0.25}, {0.25, 0.75}, {0.75, 0.75}}) {
      if (weight_at(weights, quad.at(unit)) > 0) covered += quad.area() / 4;
    }
  });
  return covered / (area_of(grid) + static_cast<double>(pixels_inside(weights)) - covered);
}

void set_upright(QuadGrid& grid) {
  QuadGrid other = grid;
  for (int turn = 1; turn < 4; ++turn) {
    other = turned(other);
    if (uprightness(other) > uprightness(grid)) grid = other;
  }
}

double fit_of(const QuadGrid& grid, const Weights& weights) {
  const double overlap = overlap_of(grid, weights);
  return overlap * overlap * overlap * overlap * std::sqrt(std::max(0.0, mean_quality(grid))) *
         (3 + uprightness(grid)) / 4;
}

}  // namespace warpweave::grid
