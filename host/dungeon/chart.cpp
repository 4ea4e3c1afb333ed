#include "host/dungeon/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "host/dungeon/painting.hpp"

namespace warpweave::dungeon {
namespace {

constexpr formats::Color chart_ink = 0xff303030;
constexpr formats::Color chart_paper = 0xffffffff;
constexpr formats::Color chart_rule = 0xffececec;

struct Tick {
  double value;
  std::string label;
};

std::vector<Tick> ticks_of(const ChartAxis& axis, int most) {
  const double step = round_step(std::max((axis.most - axis.least) / most, axis.finest_step));
  std::vector<Tick> ticks;
  for (int i = 0; i <= most; ++i) {
    const double value = (std::ceil(axis.least / step) + i) * step;
    if (value <= axis.most) ticks.push_back({value, fmt::format("{:.10g}", value)});
  }
  return ticks;
}

int widest_label(const std::vector<Tick>& ticks) {
  int widest = 0;
  for (const Tick& tick : ticks) widest = std::max(widest, formats::text_width(tick.label));
  return widest;
}

}  // namespace

double round_step(double least) {
  double power = 1;
  while (power > least) power /= 10;
  while (power * 10 <= least) power *= 10;
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

Chart::Chart(ChartAxis x, ChartAxis y, int width, int height, int legend_width)
    : x_(std::move(x)), y_(std::move(y)), width_(width), height_(height) {
  constexpr int most_ticks = 8;
  const std::vector<Tick> rows = ticks_of(y_, most_ticks);
  const int label_width = widest_label(ticks_of(x_, most_ticks)) + 6;
  const std::vector<Tick> columns = ticks_of(x_, std::clamp(width / label_width, 2, most_ticks));
  left_ = std::max(widest_label(rows), label_width / 2) + 12;
  const int bottom = top + height;
  dots_ = formats::Image(legend_left() + legend_width, bottom + 34, chart_paper);
  for (const Tick& tick : rows) {
    fill(left_, row_of(tick.value), width, 1, chart_rule);
    fill(left_ - 4, row_of(tick.value), 3, 1, chart_ink);
    write(left_ - 6 - formats::text_width(tick.label), row_of(tick.value) - 3, tick.label);
  }
  for (const Tick& tick : columns) {
    fill(column_of(tick.value), top, 1, height, chart_rule);
    fill(column_of(tick.value), bottom + 1, 1, 3, chart_ink);
    write(column_of(tick.value) - formats::text_width(tick.label) / 2, bottom + 6, tick.label);
  }
  fill(left_ - 1, top, 1, height + 1, chart_ink);
  fill(left_, bottom, width, 1, chart_ink);
  write(6, 6, y_.name);
  write(left_ + (width - formats::text_width(x_.name)) / 2, bottom + 20, x_.name);
}

void Chart::fill(int x, int y, int width, int height, formats::Color color) {
  fill_rectangle(dots_, x, y, width, height, color);
}

void Chart::write(int x, int y, std::string_view text) {
  formats::draw_text(dots_, std::max(x, 0), y, dots_.width, text, chart_ink);
}

void Chart::draw_line(std::span<const std::array<double, 2>> points, formats::Color color) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::array<double, 2>& before = points[i == 0 ? 0 : i - 1];
    const int x = column_of(before[0]);
    const int y = row_of(before[1]);
    const int across = column_of(points[i][0]) - x;
    const int down = row_of(points[i][1]) - y;
    const int steps = std::max({std::abs(across), std::abs(down), 1});
    for (int step = 0; step <= steps; ++step)
      dots_.at(x + across * step / steps, y + down * step / steps) = color;
  }
}

formats::Image Chart::picture() const {
  formats::Image image(2 * dots_.width, 2 * dots_.height);
  image.for_each_place([&](int x, int y, int /*z*/) { image.at(x, y) = dots_.at(x / 2, y / 2); });
  return image;
}

int Chart::column_of(double x) const {
  return left_ + std::clamp(static_cast<int>((x - x_.least) / (x_.most - x_.least) * width_), 0, width_ - 1);
}

int Chart::row_of(double y) const {
  return top + std::clamp(static_cast<int>((y_.most - y) / (y_.most - y_.least) * height_), 0, height_ - 1);
}

}  // namespace warpweave::dungeon
