#pragma once

#include <span>
#include <vector>

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

/// How each value of a map fills its cell with voxels.
class Solids {
 public:
  /// `voxels` holds a box of the size `block` for each value in turn.
  Solids(Size block, std::vector<formats::Color> voxels);

  Size block() const { return block_; }
  std::size_t volume() const { return static_cast<std::size_t>(block_.width) * block_.height * block_.depth; }
  /// Each is opaque, or 0 for empty space.
  std::span<const formats::Color> voxels() const { return voxels_; }
  std::span<const formats::Color> of(int value) const { return voxels().subspan(value * volume(), volume()); }
  bool is_empty(int value) const { return empty_[value]; }

 private:
  Size block_;
  std::vector<formats::Color> voxels_;
  std::vector<bool> empty_;
};

}  // namespace warpweave::model
