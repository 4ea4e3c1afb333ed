#include "host/dungeon/expressive_range.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "host/dungeon/chart.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

struct MeasureFacts {
  const char* name;
  const char* title;
  double Measures::*member;
};

/// In the order of `Measure`.
constexpr std::array<MeasureFacts, 4> measure_facts{
    {{"area", "area", &Measures::area},
     {"solution-length", "solution length", &Measures::solution_length},
     {"spread", "spread", &Measures::spread},
     {"linearity", "linearity (degrees turned)", &Measures::linearity}}};

constexpr int heat_map_side = 240;

/// Equal stretches of one measure, which hold all of a batch's values.
class Bins {
 public:
  Bins(std::span<const Measures> levels, Measure measure) : facts_(measure_facts[static_cast<int>(measure)]) {
    if (levels.empty()) return;
    const auto [least, most] = std::ranges::minmax_element(levels, {}, facts_.member);
    const double low = value_of(*least);
    const double range = value_of(*most) - low;
    // Few levels get few bins, or no two would share one.
    const double most_bins =
        std::clamp(std::floor(std::sqrt(static_cast<double>(levels.size()))), 10.0, 48.0);
    // Values such as sums of right angles come in steps. A bin holds a whole number of those, or else bins
    // would hold now more and now fewer, and the picture would have stripes.
    const double step = common_step(levels, low);
    if (step > 0) {
      width_ = step * std::ceil((range / step + 1) / most_bins);
      first_ = low - step / 2;
      finest_label_ = 1;
    } else {
      width_ = range > 0 ? range / (most_bins - 1) : 1;
      first_ = low - width_ / 2;
      finest_label_ = range > 0 ? 0 : 0.5;
    }
    count_ = index_of(*most) + 1;
    // No measure is negative, so empty bins go below the values only as far as 0.
    for (; count_ < fewest; ++count_) {
      if (count_ % 2 == 0 && first_ >= width_ / 2) first_ -= width_;
    }
  }

  int count() const { return count_; }
  int index_of(const Measures& level) const { return static_cast<int>((value_of(level) - first_) / width_); }
  /// Where a bin starts, in dots.
  int edge(int index) const { return index * heat_map_side / count_; }
  ChartAxis axis() const { return {facts_.title, first_, first_ + count_ * width_, finest_label_}; }

 private:
  static constexpr int fewest = 5;

  double value_of(const Measures& level) const { return level.*facts_.member; }

  /// 0 unless all values are whole numbers.
  double common_step(std::span<const Measures> levels, double low) const {
    std::int64_t step = 0;
    for (const Measures& level : levels) {
      if (value_of(level) != std::floor(value_of(level)) || std::abs(value_of(level)) > 1e15) return 0;
      step = std::gcd(step, static_cast<std::int64_t>(value_of(level) - low));
    }
    return static_cast<double>(std::max<std::int64_t>(step, 1));
  }

  const MeasureFacts& facts_;
  double first_ = 0;
  double width_ = 1;
  double finest_label_ = 1;
  int count_ = fewest;
};

/// From pale yellow for 1 to dark purple for `most`, ever darker, so that it reads in grey too.
formats::Color heat_color(std::int64_t count, std::int64_t most) {
  constexpr std::array<formats::Color, 5> stops{0xff8ce1fa, 0xff469bf5, 0xff504bd7, 0xff6e2387, 0xff460f28};
  constexpr int shades = 64;
  constexpr int all_shades = shades * (stops.size() - 1);
  const int shade = most > 1 ? static_cast<int>((count - 1) * all_shades / (most - 1)) : all_shades / 2;
  const int stop = std::min<int>(shade / shades, stops.size() - 2);
  const int share = shade - stop * shades;
  formats::Color color = formats::opaque_black;
  for (int index = 0; index < 3; ++index) {
    const int mixed = formats::channel(stops[stop], index) * (shades - share) +
                      formats::channel(stops[stop + 1], index) * share;
    color |= static_cast<formats::Color>(mixed / shades) << 8 * index;
  }
  return color;
}

void draw_color_scale(Chart& chart, std::int64_t most) {
  constexpr int scale_width = 10;
  const auto row_of = [&](double count) {
    return Chart::top + static_cast<int>((static_cast<double>(most) - count + 0.5) * heat_map_side /
                                         static_cast<double>(most));
  };
  for (int row = 0; row < heat_map_side; ++row) {
    const std::int64_t count = most - row * most / heat_map_side;
    chart.fill(chart.legend_left(), Chart::top + row, scale_width, 1, heat_color(count, most));
  }
  const auto label = [&](std::int64_t count) {
    chart.write(chart.legend_left() + scale_width + 4, row_of(static_cast<double>(count)) - 3,
                std::to_string(count));
  };
  const auto step = static_cast<std::int64_t>(round_step(std::max(1.0, static_cast<double>(most) / 6)));
  if (step > 1) label(1);
  for (std::int64_t count = step; count <= most; count += step) label(count);
  chart.write(chart.legend_left(), 6, "count");
}

}  // namespace

Measure measure_named(std::string_view name) {
  std::vector<std::string> names;
  for (const MeasureFacts& facts : measure_facts) {
    if (formats::keyword(facts.name) == formats::keyword(name)) return static_cast<Measure>(names.size());
    names.emplace_back(facts.name);
  }
  throw InputError(fmt::format("\"{}\" is no measure; there are {}{}", name, formats::listed(names, "and"),
                               formats::suggestion(name, names)));
}

formats::Image draw_expressive_range(std::span<const Measures> levels, Measure x, Measure y) {
  const Bins columns(levels, x);
  const Bins rows(levels, y);
  formats::Raster<std::int64_t> counts(columns.count(), rows.count());
  for (const Measures& level : levels) ++counts.at(columns.index_of(level), rows.index_of(level));
  const std::int64_t most = std::ranges::max(counts.items);

  Chart chart(columns.axis(), rows.axis(), heat_map_side, heat_map_side, 60);
  counts.for_each_place([&](int column, int row, int /*z*/) {
    if (counts.at(column, row) == 0) return;
    chart.fill(chart.left() + columns.edge(column), Chart::top + heat_map_side - rows.edge(row + 1),
               columns.edge(column + 1) - columns.edge(column), rows.edge(row + 1) - rows.edge(row),
               heat_color(counts.at(column, row), most));
  });
  if (most > 0) draw_color_scale(chart, most);
  const std::string total = formats::counted(levels.size(), "level");
  chart.write(chart.left() + heat_map_side - formats::text_width(total), 6, total);
  return chart.picture();
}

}  // namespace warpweave::dungeon
