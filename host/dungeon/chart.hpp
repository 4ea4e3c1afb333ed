#pragma once

#include <array>
#include <span>
#include <string>

#include "host/formats/lettering.hpp"

namespace warpweave::dungeon {

struct ChartAxis {
  std::string name;
  /// `least` is below `most`.
  double least = 0;
  double most = 1;
  /// No two labels are closer than this.
  double finest_step = 0;
};

/// The least of 1, 2 and 5 times a power of ten that is `least` or more, which is above 0.
double round_step(double least);

/// A plot with two labelled axes, and room for a legend to its right. Sizes are in dots of the lettering.
class Chart {
 public:
  static constexpr int top = 22;

  Chart(ChartAxis x, ChartAxis y, int width, int height, int legend_width);

  int left() const { return left_; }
  int legend_left() const { return left_ + width_ + 14; }

  void fill(int x, int y, int width, int height, formats::Color color);
  void write(int x, int y, std::string_view text);
  /// Through points in the axes' units, which lie within them.
  void draw_line(std::span<const std::array<double, 2>> points, formats::Color color);

  /// With two pixels to a dot.
  formats::Image picture() const;

 private:
  int column_of(double x) const;
  int row_of(double y) const;

  ChartAxis x_;
  ChartAxis y_;
  int width_;
  int height_;
  int left_ = 0;
  formats::Image dots_;
};

}  // namespace warpweave::dungeon
