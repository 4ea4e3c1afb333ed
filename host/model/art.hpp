#pragma once

#include <span>
#include <vector>

#include "host/formats/png.hpp"
#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

/// How each value of a map is drawn: as a tile's picture, or as one pixel of a palette.
class Art {
 public:
  /// Keeps the side of the largest map's picture within what a PNG allows.
  static constexpr int max_side = 2047;

  Art() = default;
  /// `pixels` holds a picture of `width` x `height` for each value in turn.
  Art(int width, int height, std::vector<formats::Color> pixels);

  int width() const { return width_; }
  int height() const { return height_; }
  Size size() const { return {width_, height_}; }
  std::span<const formats::Color> pixels() const { return pixels_; }
  int values() const { return static_cast<int>(pixels_.size() / area()); }
  std::span<const formats::Color> picture(int value) const { return {&pixels_[value * area()], area()}; }

  /// Draws and encodes a row of pixels at a time, with the pictures side by side. The rows have no gaps.
  void write_png(const formats::Rows& rows, const formats::ByteSink& sink) const;

 private:
  std::size_t area() const { return static_cast<std::size_t>(width_) * height_; }

  int width_ = 1;
  int height_ = 1;
  std::vector<formats::Color> pixels_;
  formats::PackedPixels packed_;
};

}  // namespace warpweave::model
