#include "host/steering/audit.hpp"

#include <algorithm>

#include "host/control/walking.hpp"
#include "host/internals.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/steering/goals.hpp"
#include "host/steering/places.hpp"
#include "host/steering/steer.hpp"
#include "host/topology/disjoint_sets.hpp"
#include "host/topology/lattice.hpp"

namespace warpweave::model {
using formats::Value;
using kernels::Point;
namespace {

class MapAudit {
 public:
  using OnFault = std::function<void(const std::string&)>;

  MapAudit(const Model::Data& data, const ReadMap& map, Wrap wrap, OnFault on_fault)
      : data_(data),
        map_(map),
        size_{map.cells.width, map.cells.height, map.cells.depth},
        grid_(grid_for(data, size_, wrap)),
        on_fault_(std::move(on_fault)) {}

  void check(const Demands& demands, const Steering& steering) const {
    demands.for_each(grid_, [&](const Region& box, const Demand& demand) { check_demand(box, demand); });
    const Goals goals = goals_of(data_, steering, size_);
    for (const Goals::Bounds& bounds : goals.amounts) check_amount(bounds);
    if (!goals.ways.empty()) check_walks(goals.ways, steering);
  }

 private:
  /// What the place may hold.
  std::span<const Value> values_at(int x, int y, int z) const {
    const Value reading = map_.cells.at(x, y, z);
    if (reading >= map_.readings.size() || (data_.mask && !data_.mask->covers(size_, x, y))) return {};
    return map_.readings[reading];
  }

  static bool has_one_of(std::span<const Value> values, const ValueSet& wanted) {
    return std::any_of(values.begin(), values.end(),
                       [&](Value one) { return one < wanted.size() && wanted[one]; });
  }

  void check_demand(const Region& box, const Demand& demand) const {
    for (const Cell& at : cells_of(box)) {
      const std::span<const Value> values = values_at(at.x, at.y, at.z);
      if (!values.empty() && !has_one_of(values, demand.values))
        on_fault_(fmt::format("{} does not agree with {}", place_text(data_, at), demand.source));
    }
  }

  void check_amount(const Goals::Bounds& bounds) const {
    const ValueSet counted = values_of_tiles(data_, bounds.tiles);
    ValueSet uncounted(counted.size());
    for (int tile = 0; tile < data_.rules.tiles(); ++tile) {
      if (!std::binary_search(bounds.tiles.begin(), bounds.tiles.end(), tile))
        uncounted[data_.patterns.at(tile)] = true;
    }
    std::int64_t possibly = 0;
    std::int64_t surely = 0;
    map_.cells.for_each_place([&](int x, int y, int z) {
      if (!has_one_of(values_at(x, y, z), counted)) return;
      ++possibly;
      surely += !has_one_of(values_at(x, y, z), uncounted);
    });
    if (possibly >= bounds.least && surely <= bounds.most) return;
    on_fault_(fmt::format("the amount of \"{}\" is {}, not {} to {}", bounds.name,
                          possibly < bounds.least ? possibly : surely, bounds.least, bounds.most));
  }

  DisjointSets regions_of(const std::vector<std::uint8_t>& ways) const {
    DisjointSets regions(ways.size());
    const auto link = [&](std::size_t from, Direction towards, std::size_t to) {
      if (ways_join(ways[from], towards, ways[to])) regions.unite(from, to);
    };
    if (data_.graph) {
      for (const Graph::Edge& edge : data_.graph->graph.edges) link(edge.from, edge.towards, edge.to);
      return regions;
    }
    kernels::Layout layout = layout_of(grid_);
    layout.size = {size_.width, size_.height, size_.depth};
    kernels::for_each_point(layout.size, [&](const Point& at) {
      for (Direction towards = 0; towards < layout.directions; towards += 2) {
        const Point next = layout.wrapped(layout.step(at, towards));
        if (layout.holds(next)) link(layout.index(at), towards, layout.index(next));
      }
    });
    return regions;
  }

  void check_walks(const std::vector<std::uint8_t>& ways_of_values, const Steering& steering) const {
    std::vector<std::uint8_t> ways(map_.cells.items.size());
    std::vector<Cell> surely_walkable;
    map_.cells.for_each_place([&](int x, int y, int z) {
      bool is_sure = !values_at(x, y, z).empty();
      for (const Value value : values_at(x, y, z)) {
        const std::uint8_t way = value < ways_of_values.size() ? ways_of_values[value] : 0;
        ways[map_.cells.index(x, y, z)] |= way;
        is_sure = is_sure && way != 0;
      }
      if (is_sure && steering.connected) surely_walkable.push_back({x, y, z});
    });
    DisjointSets regions = regions_of(ways);
    const auto require_joined = [&](const std::vector<Cell>& places, std::string_view fault) {
      const auto index = [&](const Cell& at) { return map_.cells.index(at.x, at.y, at.z); };
      const auto stray = std::find_if(places.begin(), places.end(), [&](const Cell& at) {
        return ways[index(at)] == 0 || regions.find(index(at)) != regions.find(index(places.front()));
      });
      if (stray == places.end()) return;
      on_fault_(fmt::format("{}: one cannot walk from {} to {}", fault, place_text(data_, places.front()),
                            place_text(data_, stray == places.begin() ? places.back() : *stray)));
    };
    for (const std::vector<Cell>& path : steering.paths) require_joined(path, "a path is broken");
    require_joined(surely_walkable, "there is more than one region");
  }

  const Model::Data& data_;
  const ReadMap& map_;
  Size size_;
  Grid grid_;
  OnFault on_fault_;
};

}  // namespace

Audit::Audit(const Model& model, const Steering& steering, std::optional<Wrap> wrap)
    : data_(data_of(model)),
      steering_(steering),
      demands_(data_, steering, ignored_warnings_),
      wrap_(wrap.value_or(demands_.default_wrap())) {
  if (data_.hierarchy && !data_.hierarchy->has_rules()) flat_ = without_hierarchy(data_);
}

Verdict Audit::check(const std::filesystem::path& file) const {
  constexpr std::size_t most_named = 10;
  Verdict verdict = check_file(flat_ ? *flat_ : data_, file, wrap_);
  if (!is_steered(steering_)) return verdict;
  std::uint64_t number = 0;
  const auto add_fault = [&](const std::string& fault) {
    ++verdict.faults;
    if (verdict.examples.size() < most_named)
      verdict.examples.push_back(verdict.maps > 1 ? fmt::format("map {}: {}", number, fault) : fault);
  };
  read_maps(data_, file, [&](const ReadMap& map) {
    MapAudit(data_, map, wrap_, add_fault).check(demands_, steering_);
    ++number;
  });
  return verdict;
}

}  // namespace warpweave::model
