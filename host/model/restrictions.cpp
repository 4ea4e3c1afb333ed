#include "host/model/restrictions.hpp"

#include <algorithm>

#include "host/model/layout.hpp"
#include "host/topology/lattice.hpp"

namespace warpweave::model {
namespace {

using RegionVisitor = std::function<void(const Region&)>;

/// Which columns of cells are in the map.
class Footprint {
 public:
  Footprint(const Model::Data& data, const Grid& grid) : data_(data), size_(size_of(data, grid)) {}

  bool has(int x, int y) const {
    if (!data_.mask) return true;
    const int n = data_.patterns.n;
    for (int place = 0; place < n * n; ++place) {
      if (data_.mask->covers(size_, (x + place % n) % size_.width, (y + place / n) % size_.height))
        return true;
    }
    return false;
  }

 private:
  const Model::Data& data_;
  Size size_;
};

/// Joins the columns for which `holds(x, y)` into few boxes. With `rim_only`, it holds only on the map's rim.
template <class Predicate>
void for_each_box(const Grid& grid, bool rim_only, Predicate holds, const RegionVisitor& visit) {
  using Runs = std::vector<std::pair<int, int>>;
  Runs open;
  int top = 0;
  for (int y = 0; y <= grid.height; ++y) {
    const int step = rim_only && y > 0 && y < grid.height - 1 ? std::max(1, grid.width - 1) : 1;
    Runs runs;
    for (int x = 0; y < grid.height && x < grid.width; x += step) {
      if (!holds(x, y)) continue;
      if (runs.empty() || runs.back().second != x) runs.emplace_back(x, x);
      ++runs.back().second;
    }
    if (runs == open) continue;
    for (const auto& [first, end] : open) visit({first, top, end - first, y - top, 0, grid.depth});
    open = std::move(runs);
    top = y;
  }
}

void for_each_graph_box(const Graph& graph, const Grid& grid, const Border& border,
                        const RegionVisitor& visit) {
  std::vector<bool> has_neighbour(graph.cells);
  for (const Graph::Edge& edge : graph.edges) {
    for (const Direction towards : border.lacking) {
      if (edge.towards == towards) has_neighbour[edge.from] = true;
      if (edge.towards == (towards ^ 1)) has_neighbour[edge.to] = true;
    }
  }
  for_each_box(
      grid, false, [&](int cell, int /*y*/) { return !has_neighbour[cell]; }, visit);
}

void for_each_border_box(const Model::Data& data, const Grid& grid, const Border& border,
                         const RegionVisitor& visit) {
  if (data.graph) return for_each_graph_box(data.graph->graph, grid, border, visit);
  if (data.compass.is_vertical(border.lacking.front())) {
    const int layer = border.lacking.front() == direction::next_layer ? grid.depth - 1 : 0;
    if (!grid.wrap_z) visit({0, 0, grid.width, grid.height, layer, 1});
    return;
  }
  const kernels::Layout layout = layout_of(grid);
  const Footprint footprint(data, grid);
  const auto is_on_border = [&](int x, int y) {
    return footprint.has(x, y) &&
           std::none_of(border.lacking.begin(), border.lacking.end(), [&](Direction towards) {
             const kernels::Point next = layout.wrapped(layout.step({x, y, 0}, towards));
             return layout.holds(next) && footprint.has(next.x, next.y);
           });
  };
  for_each_box(grid, !data.mask, is_on_border, visit);
}

}  // namespace

void for_each_exclusion(const Model::Data& data, const Grid& grid, const RegionVisitor& visit) {
  if (!data.mask) return;
  const Footprint footprint(data, grid);
  for_each_box(
      grid, false, [&](int x, int y) { return !footprint.has(x, y); }, visit);
}

void for_each_restriction(const Model::Data& data, const Grid& grid, const RestrictionVisitor& visit) {
  if (const std::optional<Ground>& ground = data.ground) {
    const auto visit_rows = [&](int first, int end) {
      if (first < end)
        visit({0, first, grid.width, end - first}, ground->allowed_in_row(grid, first), "ground");
    };
    visit_rows(0, ground->band_top(grid));
    visit_rows(ground->band_top(grid), grid.height - 1);
    visit_rows(grid.height - 1, grid.height);
  }
  for (const Border& border : data.borders) {
    for_each_border_box(data, grid, border,
                        [&](const Region& region) { visit(region, border.tiles, border.name); });
  }
}

Problem problem_on(const Model::Data& data, const Grid& grid) {
  Problem problem = data.graph ? Problem(data.rules, data.graph->graph) : Problem(data.rules, grid);
  for_each_exclusion(data, grid, [&](const Region& region) { problem.exclude(region); });
  for_each_restriction(data, grid,
                       [&](const Region& region, std::span<const Tile> tiles, std::string_view /*rule*/) {
                         problem.restrict(region, tiles);
                       });
  return problem;
}

}  // namespace warpweave::model
