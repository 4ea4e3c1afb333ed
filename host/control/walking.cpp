#include "host/control/walking.hpp"

namespace warpweave {

using kernels::u8;

void set_demand_sets(const Problem::Data& problem, kernels::Instance& instance) {
  if (problem.paths.empty() && !problem.connected) return;
  constexpr size_t demands = 2 * walkable_way;
  instance.demand_sets.assign(demands * instance.words, 0);
  for (int tile = 0; tile < problem.rules->tiles(); ++tile) {
    const u8 way = problem.ways[tile];
    for (size_t demand = 0; demand < demands; ++demand) {
      if (demand == blocked_demand ? way == 0 : (demand & ~way) == 0)
        kernels::insert(&instance.demand_sets[demand * instance.words], tile);
    }
  }
}

std::vector<u8> possible_ways(const Problem::Data& problem, const kernels::Instance& instance) {
  std::vector<u8> of_domain(instance.start_domains.size() / instance.words);
  for (kernels::u32 id = 0; id < of_domain.size(); ++id) {
    kernels::for_each_tile(instance.start_domain(id), instance.words, [&](int tile) {
      if (tile < problem.rules->tiles()) of_domain[id] |= problem.ways[tile];
    });
  }
  std::vector<u8> ways;
  ways.reserve(instance.layout.cells());
  kernels::for_each_point(instance.layout.size, [&](const kernels::Point& point) {
    ways.push_back(of_domain[instance.start_of[instance.start_strides(point)]]);
  });
  return ways;
}

}  // namespace warpweave
