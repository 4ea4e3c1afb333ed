#include "host/model/solids.hpp"

#include <algorithm>

namespace warpweave::model {

Solids::Solids(Size block, std::vector<formats::Color> voxels) : block_(block), voxels_(std::move(voxels)) {
  for (formats::Color& voxel : voxels_) voxel = formats::is_clear(voxel) ? 0 : voxel | formats::opaque_black;
  for (int value = 0; value * volume() < voxels_.size(); ++value) {
    empty_.push_back(std::all_of(of(value).begin(), of(value).end(), formats::is_clear));
  }
}

}  // namespace warpweave::model
