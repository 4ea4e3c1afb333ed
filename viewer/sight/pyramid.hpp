#pragma once

#include <functional>
#include <span>

#include "viewer/sight/sight.hpp"

namespace warpweave::viewer {

/// A picture at half its size, a quarter and so on. The picture itself is read when it is needed.
class Pyramid {
 public:
  /// Gives some pixels of a row, from `first` on.
  using Reader = std::function<void(Pixel first, std::span<Color>)>;

  Pyramid(Pixel size, Reader reader);

  /// Call it for the pixels that have changed, and at first for all.
  void refresh(Box changed);
  /// `to_picture` takes the pixels of a viewport of this size to those of the picture.
  Excerpt excerpt(Pixel viewport, const Affine& to_picture, int max_side) const;

 private:
  Pixel size_at(int level) const;
  void read(int level, Pixel first, std::span<Color> row) const;

  Pixel size_;
  Reader reader_;
  std::vector<formats::Image> smaller_;
};

/// The texels that a viewport's pixels read, among those of `all`.
Box texels_seen(Pixel viewport, const Affine& to_texel, const Box& all);

}  // namespace warpweave::viewer
