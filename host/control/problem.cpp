#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "host/control/problem_data.hpp"
#include "host/topology/graph.hpp"
#include "host/topology/lattice.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

Patch patch_of(const Region& region, const kernels::Layout& layout) {
  const Patch patch{{region.x, region.y, region.z}, {region.width, region.height, region.depth}};
  for (int axis = 0; axis < kernels::axes; ++axis) {
    const int origin = patch.origin[axis];
    if (origin < 0 || patch.extent[axis] < 1 || patch.extent[axis] > layout.size[axis] - origin) {
      throw InputError(fmt::format(
          "the region of {} x {} x {} cells at ({}, {}, {}) is not inside the map of {} x {} x {}",
          region.width, region.height, region.depth, region.x, region.y, region.z, layout.size.x,
          layout.size.y, layout.size.z));
    }
  }
  return patch;
}

}  // namespace

Problem::Data::Data(Rules rules, const Grid& grid)
    : rules(std::make_shared<const Rules>(std::move(rules))),
      grid(grid),
      layout(layout_of(grid)),
      tile_sets(kernels::divide_up(this->rules->tiles(), 64)),
      weight_tables(this->rules->tiles()) {
  weight_tables.add(this->rules->weights());
}

void Problem::Data::drop_goals() {
  paths.clear();
  connected = false;
  amounts.clear();
  fitness = nullptr;
  fitness_tries = 0;
}

void Problem::Data::require_tile(Tile tile) const {
  if (tile >= rules->tiles())
    throw InputError(fmt::format("there is no tile {}: the rules have {} tiles", tile, rules->tiles()));
}

kernels::Point extent_that_varies(const kernels::Layout& layout, const std::vector<Patch>& patches) {
  kernels::Point extent{1, 1, 1};
  for (const Patch& patch : patches) {
    for (int axis = 0; axis < kernels::axes; ++axis) {
      if (patch.extent[axis] < layout.size[axis]) extent[axis] = layout.size[axis];
    }
  }
  return extent;
}

Problem::Problem(Rules rules, const Grid& grid) : data_(std::make_unique<Data>(std::move(rules), grid)) {
  if (data_->rules->directions() != data_->layout.directions) {
    throw InputError(fmt::format("the grid has {} directions, but the rules have {}",
                                 data_->layout.directions, data_->rules->directions()));
  }
}

Problem::Problem(Rules rules, const Graph& graph) {
  auto shape = std::make_shared<const kernels::Shape>(shape_of(graph, rules.directions()));
  data_ = std::make_unique<Data>(std::move(rules), Grid{.width = graph.cells});
  data_->layout.directions = 0;
  data_->graph = std::move(shape);
  data_->direction_names = graph.direction_names;
}

Problem::Problem(const Problem& other) : data_(std::make_unique<Data>(*other.data_)) {}
Problem::Problem(Problem&& other) noexcept = default;
Problem::~Problem() = default;

Problem& Problem::operator=(Problem other) noexcept {
  data_ = std::move(other.data_);
  return *this;
}

const Rules& Problem::rules() const { return *data_->rules; }
const Grid& Problem::grid() const { return data_->grid; }
std::int64_t Problem::cells() const { return data_->layout.cells(); }

void Problem::restrict(const Region& region, std::span<const Tile> allowed) {
  Patch patch = patch_of(region, data_->layout);
  const int tiles = rules().tiles();
  std::vector<std::uint64_t> set(kernels::divide_up(tiles, 64));
  for (const Tile tile : allowed) {
    data_->require_tile(tile);
    kernels::insert(set.data(), tile);
  }
  patch.id = data_->tile_sets.add(set);
  data_->restrictions.push_back(patch);
}

void Problem::exclude(const Region& region) { data_->exclusions.push_back(patch_of(region, data_->layout)); }

bool Problem::is_masked() const { return !data_->exclusions.empty(); }

void Problem::set_weights(const Region& region, std::span<const double> weights) {
  Patch patch = patch_of(region, data_->layout);
  if (weights.size() != rules().weights().size()) {
    throw InputError(fmt::format("{} weights were given for {} tiles", weights.size(), rules().tiles()));
  }
  for (const double weight : weights) {
    if (!std::isfinite(weight) || weight < 0)
      throw InputError(fmt::format("a weight must be 0 or more, not {}", weight));
  }
  patch.id = data_->weight_tables.add(weights);
  constexpr std::uint32_t max_tables = std::numeric_limits<std::uint16_t>::max();
  if (patch.id >= max_tables)
    throw InputError(fmt::format("a problem can have {} tables of weights at most", max_tables));
  data_->weightings.push_back(patch);
}

}  // namespace warpweave
