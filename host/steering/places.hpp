#pragma once

#include <fmt/core.h>

#include <vector>

#include "host/model/layout.hpp"
#include "warpweave/error.hpp"

/// The places of a finished map: its pixels, voxels or tiles.
namespace warpweave::model {

inline std::string place_text(const Model::Data& data, const Cell& at) {
  if (data.graph && at.y == 0 && at.z == 0) return fmt::format("cell {}", at.x);
  return data.is_volume() || at.z != 0 ? fmt::format("({}, {}, {})", at.x, at.y, at.z)
                                       : fmt::format("({}, {})", at.x, at.y);
}

inline bool region_holds(const Region& box, int x, int y, int z) {
  return x >= box.x && x - box.x < box.width && y >= box.y && y - box.y < box.height && z >= box.z &&
         (box.depth == 0 || z - box.z < box.depth);
}

/// Throws an InputError that starts with `what` unless the region lies inside the map.
inline void require_inside(const Model::Data& data, Size size, const Region& box, std::string_view what) {
  const auto fits = [](int first, int length, int side) {
    return first >= 0 && length > 0 && length <= side - first;
  };
  if (fits(box.x, box.width, size.width) && fits(box.y, box.height, size.height) &&
      fits(box.z, box.depth == 0 ? 1 : box.depth, size.depth)) {
    return;
  }
  throw InputError(fmt::format("{} at {} is not inside the map of {}; places count from 0", what,
                               place_text(data, {box.x, box.y, box.z}), size_text(data, size)));
}

/// As `require_inside`, and the place must be inside the mask too.
inline void require_place(const Model::Data& data, Size size, const Cell& at, std::string_view what) {
  require_inside(data, size, {.x = at.x, .y = at.y, .z = at.z}, what);
  if (data.mask && !data.mask->covers(size, at.x, at.y))
    throw InputError(fmt::format("{} at {} lies outside the mask", what, place_text(data, at)));
}

/// The pixel of a picture with `pixels` a side that lies over a place, once it is stretched to `places`.
inline int pixel_over(std::int64_t place, std::int64_t places, int pixels) {
  return static_cast<int>((2 * place + 1) * pixels / (2 * places));
}

/// Covers a box with few boxes of one `key_at(x, y, z)` each, and calls `visit(box, key)` for those.
template <class KeyAt, class Visit>
void for_each_patch(Size size, KeyAt key_at, Visit visit) {
  using Runs = std::vector<std::pair<int, decltype(key_at(0, 0, 0))>>;
  for (int z = 0; z < size.depth; ++z) {
    Runs open;
    int top = 0;
    for (int y = 0; y <= size.height; ++y) {
      Runs runs;
      for (int x = 0; y < size.height && x < size.width; ++x) {
        const auto key = key_at(x, y, z);
        if (runs.empty() || runs.back().second != key) runs.emplace_back(x, key);
      }
      if (runs == open) continue;
      for (std::size_t run = 0; run < open.size(); ++run) {
        const int end = run + 1 < open.size() ? open[run + 1].first : size.width;
        visit(Region{open[run].first, top, end - open[run].first, y - top, z, 1}, open[run].second);
      }
      open = std::move(runs);
      top = y;
    }
  }
}

}  // namespace warpweave::model
