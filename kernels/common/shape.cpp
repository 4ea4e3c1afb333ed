#include "kernels/common/shape.hpp"

namespace warpweave::kernels {

Shape make_shape(const Layout& layout, const Point& origin, const Point& extent, int corner) {
  Shape shape;
  shape.extent = extent;
  shape.cells = static_cast<int>(extent.volume());
  shape.slots = layout.directions;
  shape.arcs.assign(static_cast<size_t>(shape.cells) * shape.slots, shape.cells);
  shape.positions.reserve(shape.cells);

  Layout window = layout;
  window.size = extent;
  for (int axis = 0; axis < axes; ++axis) {
    window.wraps[axis] = layout.wraps[axis] && extent[axis] == layout.size[axis];
    shape.period[axis] = window.wraps[axis] * extent[axis];
  }
  const auto mirrored = [&](Point point) {
    for (int axis = 0; axis < axes; ++axis) {
      if ((corner >> axis) & 1) point[axis] = extent[axis] - 1 - point[axis];
    }
    return point;
  };
  const auto may_be_in_map = [&](const Point& target) {
    for (int axis = 0; axis < axes; ++axis) {
      if (extent[axis] == layout.size[axis] && (target[axis] < 0 || target[axis] >= extent[axis]))
        return false;
    }
    return true;
  };

  for_each_point(extent, [&](const Point& numbered) {
    const auto cell = static_cast<u32>(shape.positions.size());
    const Point position = shape.positions.emplace_back(mirrored(numbered));
    const int parity = layout.parity(origin + position);
    for (int direction = 0; direction < shape.slots; ++direction) {
      const Point target = window.wrapped(position + layout.steps[parity][direction]);
      if (window.holds(target)) {
        shape.arcs[cell * shape.slots + direction] = static_cast<u32>(window.index(mirrored(target)));
      } else if (may_be_in_map(target)) {
        shape.border.push_back({cell, direction, target});
      }
    }
  });
  return shape;
}

const Shape& ShapeCache::get(const Layout& layout, const Point& origin, const Point& extent, int corner) {
  const Key key{extent.x, extent.y, extent.z, corner, layout.parity(origin)};
  if (last_ != nullptr && key == last_key_) return *last_;
  auto found = shapes_.find(key);
  if (found == shapes_.end()) {
    found = shapes_.emplace(key, make_shape(layout, origin, extent, corner)).first;
    cells_ += extent.volume();
  }
  last_key_ = key;
  last_ = &found->second;
  return *last_;
}

bool ShapeCache::trim() {
  constexpr i64 max_cells = 1 << 20;
  if (cells_ <= max_cells) return false;
  *this = {};
  return true;
}

}  // namespace warpweave::kernels
