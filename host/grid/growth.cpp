#include "host/grid/growth.hpp"

#include "host/grid/adapt.hpp"
#include "host/grid/folds.hpp"
#include "host/grid/relax.hpp"
#include "host/grid/starts.hpp"

namespace warpweave::grid {
namespace {

/// Up to about this many points, lines are inserted one by one. Each costs a pass over the grid, so from
/// there on every gap is split at once, and the time stays linear.
constexpr int coarse_points = 1200;
/// The starts are compared at this size.
constexpr int trial_points = 200;
constexpr int epochs_after_a_line = 8;
constexpr int epochs_after_a_split = 8;
constexpr int tuning_epochs = 6;

/// The grid whose lines lie at these places among the old ones, counted in halves. Its cells are parts of the
/// old cells, so they are convex if those are.
QuadGrid resampled(const QuadGrid& grid, const std::vector<int>& columns, const std::vector<int>& rows) {
  QuadGrid finer{static_cast<int>(columns.size()) - 1, static_cast<int>(rows.size()) - 1, {}, {}};
  finer.points.reserve(columns.size() * rows.size());
  for (const int y : rows) {
    for (const int x : columns) {
      const auto in_row = [&](int row) { return mix(grid.at(x / 2, row), grid.at((x + 1) / 2, row), 0.5); };
      finer.points.push_back(mix(in_row(y / 2), in_row((y + 1) / 2), 0.5));
    }
  }
  return finer;
}

std::vector<int> lines(int cells, int halves_apart) {
  std::vector<int> places;
  for (int place = 0; place <= 2 * cells; place += halves_apart) places.push_back(place);
  return places;
}

/// Keeps the decimals that place a point to a thousandth of the shortest edge.
void round_points(QuadGrid& grid) {
  double shortest = 1e6;
  for_each_cell(grid, [&](int x, int y) {
    const Quad quad = quad_of(grid, x, y);
    for (int side = 0; side < 4; ++side)
      shortest = std::min(shortest, length(quad.corners[side] - quad.corners[(side + 1) % 4]));
  });
  double scale = 1;
  while (shortest * scale < 1000 && scale < 1e12) scale *= 10;
  for (Point& point : grid.points)
    point = {std::round(point.x * scale) / scale, std::round(point.y * scale) / scale};
}

class Grower {
 public:
  Grower(const Weights& weights, std::uint64_t seed)
      : weights_(weights),
        outline_(weights),
        draws_(seed, Draws::Purpose::growing),
        signals_(weights, Box(outline_.corners()), draws_) {}

  GrownGrid grow(int points) {
    int splits = 0;
    while (points >> 2 * splits > coarse_points) ++splits;
    start(points);
    insert_lines(points, splits, epochs_after_a_line);
    while (splits > 0) {
      grid_ = resampled(grid_, lines(grid_.width, 1), lines(grid_.height, 1));
      adapt(1);
      insert_lines(points, --splits, 1);
      adapt(epochs_after_a_split);
    }
    for (int epoch = 0; epoch < tuning_epochs; ++epoch) adapt(1, 2.0 / (epoch + 3));
    set_upright(grid_);
    round_points(grid_);
    grid_.frame = {1.0 * weights_.width, 1.0 * weights_.height};
    return {std::move(grid_), relaxed_folds_, {}};
  }

 private:
  struct Gap {
    bool between_columns = true;
    int index = 0;
  };

  /// Fritzke's single cell suits a compact shape. On one that winds or branches it would bridge the bays, so
  /// other starts are tried until one fits well.
  void start(int points) {
    constexpr double good_fit = 0.7;
    constexpr int outline_starts = 4;
    const int size = std::min(trial_points, points);
    double best_fit = -1;
    QuadGrid best;
    const auto try_start = [&](QuadGrid first) {
      grid_ = std::move(first);
      adapt(epochs_after_a_line);
      insert_lines(size, 0, epochs_after_a_line);
      set_upright(grid_);
      const double fit = count_folds(grid_) > 0 ? -0.5 : fit_of(grid_, weights_);
      if (fit <= best_fit) return;
      best_fit = fit;
      best = grid_;
    };
    try_start(box_start(outline_, 1, 1));
    if (size > 50) try_start(box_start(outline_, 6, 1));
    // One that swells from the middle reaches into the arms of a star.
    if (size > 150 && best_fit < good_fit) try_start(box_start(outline_, 11, 0.3));
    for (int trial = 0; trial < outline_starts && best_fit < good_fit && size > 16; ++trial)
      try_start(outline_start(outline_, size / 3, draws_));
    grid_ = std::move(best);
    adapt(1);
  }

  void adapt(int epochs, double rate = 1) {
    const auto points = static_cast<double>(grid_.points.size());
    for (int epoch = 0; epoch < epochs; ++epoch) {
      wins_ = signals_.compete(grid_, std::max(std::min(12 * points, 1.5e5), 5 * points + 200));
      QuadGrid moved = adapted(grid_, wins_, outline_, rate);
      relaxed_folds_ += relax_folds(grid_, moved);
      grid_ = std::move(moved);
    }
  }

  /// Fritzke splits the longest edge of the point with the most wins. This weighs all of a gap's cells, so
  /// that one stretched cell does not decide.
  Gap busiest_gap() const {
    std::vector<double> columns(grid_.width);
    std::vector<double> rows(grid_.height);
    for_each_cell(grid_, [&](int x, int y) {
      const Quad quad = quad_of(grid_, x, y);
      const double aspect = std::sqrt(length(quad.across({0.5, 0.5})) / length(quad.down({0.5, 0.5})));
      double won = 0;
      for (const int column : {x, x + 1}) {
        for (const int row : {y, y + 1})
          won += wins_.at(column, row).weight * (is_on_rim(grid_, column, row) ? 2 : 1);
      }
      columns[x] += std::sqrt(won) * aspect / grid_.height;
      rows[y] += std::sqrt(won) / aspect / grid_.width;
    });
    const auto column = std::max_element(columns.begin(), columns.end());
    const auto row = std::max_element(rows.begin(), rows.end());
    return *column >= *row ? Gap{true, static_cast<int>(column - columns.begin())}
                           : Gap{false, static_cast<int>(row - rows.begin())};
  }

  /// Goes on until there are `points`, or as long as the splits to come will not pass that number.
  void insert_lines(int points, int splits, int epochs) {
    while (std::ssize(grid_.points) < points) {
      const Gap gap = busiest_gap();
      std::vector<int> columns = lines(grid_.width, 2);
      std::vector<int> rows = lines(grid_.height, 2);
      std::vector<int>& own = gap.between_columns ? columns : rows;
      own.insert(own.begin() + gap.index + 1, 2 * gap.index + 1);
      const auto in_the_end = [&](const std::vector<int>& all) {
        return ((std::ssize(all) - 1) << splits) + 1;
      };
      if (splits > 0 && in_the_end(columns) * in_the_end(rows) > points) return;
      grid_ = resampled(grid_, columns, rows);
      // A line adds only two points to a row of cells, so growing a long one would take the square of its
      // length.
      const bool is_long_row =
          std::min(grid_.width, grid_.height) == 1 && std::max(grid_.width, grid_.height) > 128;
      adapt(is_long_row ? 1 : epochs);
    }
  }

  const Weights& weights_;
  Outline outline_;
  Draws draws_;
  Signals signals_;
  QuadGrid grid_;
  /// Those of the last epoch.
  formats::Raster<Wins> wins_;
  std::int64_t relaxed_folds_ = 0;
};

}  // namespace

GrownGrid grow(const Weights& weights, int points, std::uint64_t seed) {
  return Grower(weights, seed).grow(points);
}

}  // namespace warpweave::grid
