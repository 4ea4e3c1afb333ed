#include "host/edit/cutout.hpp"

#include <fmt/core.h>

#include "host/internals.hpp"

namespace warpweave {
namespace {

using kernels::Point;

Region widened(const Problem::Data& whole, Region box) {
  if (whole.graph) return {0, 0, whole.grid.width};
  const int left = box.x % (1 + whole.layout.stagger.x);
  const int up = box.y % (1 + whole.layout.stagger.y);
  return {box.x - left, box.y - up, box.width + left, box.height + up, box.z, box.depth};
}

/// With the weights that the whole has there. Its restrictions and its mask are in the canvas's domains.
Problem part_of(const Problem& whole, const Region& box) {
  const Problem::Data& data = data_of(whole);
  const Point origin{box.x, box.y, box.z};
  const Point extent{box.width, box.height, box.depth};
  if (extent == data.layout.size) return whole;
  const auto wraps = [&](int axis) {
    return data.layout.wraps[axis] != 0 && extent[axis] == data.layout.size[axis];
  };
  Problem part(whole.rules(),
               Grid{extent.x, extent.y, extent.z, wraps(0), wraps(1), wraps(2), data.grid.lattice});
  for (const Patch& patch : data.weightings) {
    Point first;
    Point size;
    for (int axis = 0; axis < kernels::axes; ++axis) {
      first[axis] = std::max(patch.origin[axis] - origin[axis], 0);
      size[axis] =
          std::min(patch.origin[axis] + patch.extent[axis] - origin[axis], extent[axis]) - first[axis];
    }
    if (std::min({size.x, size.y, size.z}) > 0)
      part.set_weights({first.x, first.y, size.x, size.y, first.z, size.z}, data.weight_tables[patch.id]);
  }
  return part;
}

}  // namespace

Cutout::Cutout(const Problem& whole, const Canvas& canvas, std::span<const std::vector<double>> weights,
               Region box, Goals goals)
    : box_(widened(data_of(whole), box)), problem_(part_of(whole, box_)) {
  const Point origin{box_.x, box_.y, box_.z};
  kernels::for_each_point({box_.width, box_.height, box_.depth}, [&](const Point& point) {
    cells_.push_back(data_of(whole).layout.index(origin + point));
  });
  if (goals == Goals::dropped) data_of(problem_).drop_goals();
  // A restriction that says nothing new would still keep the solver from its plans for plain maps.
  const bool is_whole = problem_.cells() == whole.cells();
  const auto domain_of = [&](std::size_t cell) {
    const bool is_known = is_whole && canvas.domain(cell) == canvas.start_of(cell);
    return is_known ? DomainPool::full : canvas.domain(cells_[cell]);
  };
  for_each_run(box_.width, box_.height, box_.depth, domain_of, [&](const Region& run, Canvas::Id domain) {
    if (domain == DomainPool::full) return;
    const std::vector<Tile> tiles = canvas.tiles_of(domain);
    tiles.empty() ? problem_.exclude(run) : problem_.restrict(run, tiles);
  });
  const auto table_of = [&](std::size_t cell) {
    const Choice choice = canvas.choice(cells_[cell]);
    return choice.tile == no_tile ? choice.weights : 0;
  };
  for_each_run(box_.width, box_.height, box_.depth, table_of, [&](const Region& run, int table) {
    if (table != 0) problem_.set_weights(run, weights[table - 1]);
  });
}

std::string Cutout::placed(const std::string& reason) const {
  if (box_.x == 0 && box_.y == 0 && box_.z == 0) return reason;
  return fmt::format("counting from cell ({}, {}{}): {}", box_.x, box_.y,
                     box_.z != 0 ? fmt::format(", {}", box_.z) : "", reason);
}

}  // namespace warpweave
