#include "host/grid/relax.hpp"

#include <set>

namespace warpweave::grid {
namespace {

/// That of a corner of 10 degrees, or of a cell 11 times as long as wide.
constexpr double poor_quality = 0.18;

/// A row, then a column.
using Places = std::set<std::pair<int, int>>;

template <class Visit>
void for_each_cell_at(const QuadGrid& grid, int x, int y, Visit visit) {
  for (int row = std::max(0, y - 1); row < std::min(grid.height, y + 1); ++row) {
    for (int column = std::max(0, x - 1); column < std::min(grid.width, x + 1); ++column) visit(column, row);
  }
}

/// Moves a point by ever smaller steps, to where the worst of its cells is best.
void seek_better_place(QuadGrid& grid, int x, int y) {
  const auto worst_quality = [&] {
    double worst = 1;
    for_each_cell_at(grid, x, y, [&](int column, int row) {
      worst = std::min(worst, quad_of(grid, column, row).quality());
    });
    return worst;
  };
  Point& point = grid.at(x, y);
  double best = worst_quality();
  double step =
      (length(grid.at(x + 1, y) - grid.at(x - 1, y)) + length(grid.at(x, y + 1) - grid.at(x, y - 1))) / 16;
  for (int round = 0; round < 3 && best < 1.5 * poor_quality; ++round) {
    const Point start = point;
    Point chosen = start;
    for (const Point way :
         {Point{1, 0}, {0.7, 0.7}, {0, 1}, {-0.7, 0.7}, {-1, 0}, {-0.7, -0.7}, {0, -1}, {0.7, -0.7}}) {
      point = start + way * step;
      const double quality = worst_quality();
      if (quality <= best) continue;
      best = quality;
      chosen = point;
    }
    point = chosen;
    if (squared(chosen - start) == 0) step /= 3;
  }
}

}  // namespace

int relax_folds(const QuadGrid& before, QuadGrid& moved) {
  constexpr int seeking_rounds = 3;
  constexpr int halving_rounds = 3;
  Places points;
  const auto inspect = [&](int x, int y) {
    const double quality = quad_of(moved, x, y).quality();
    if (quality < poor_quality && quality < quad_of(before, x, y).quality())
      points.insert({{y, x}, {y, x + 1}, {y + 1, x}, {y + 1, x + 1}});
    return quality;
  };
  int folded = 0;
  for_each_cell(moved, [&](int x, int y) { folded += inspect(x, y) <= 0; });
  for (int round = 0; !points.empty(); ++round) {
    Places moving;
    moving.swap(points);
    for (const auto& [y, x] : moving) {
      if (round >= seeking_rounds + halving_rounds) {
        moved.at(x, y) = before.at(x, y);
      } else if (round >= seeking_rounds) {
        moved.at(x, y) = mix(before.at(x, y), moved.at(x, y), 0.5);
      } else if (!is_on_rim(moved, x, y)) {
        seek_better_place(moved, x, y);
      }
    }
    for (const auto& [y, x] : moving) for_each_cell_at(moved, x, y, inspect);
  }
  return folded;
}

}  // namespace warpweave::grid
