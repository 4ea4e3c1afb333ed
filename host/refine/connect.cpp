#include "host/refine/connect.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "host/control/explanation.hpp"

namespace warpweave {
namespace {

using kernels::u32;
using kernels::u8;

/// How far around a bridge or a removed region the cells are solved again, from pass to pass.
constexpr std::array radii = {1, 2, 3, 2, 4, 6, 3, 8, 5, 12};

class Connector {
 public:
  Connector(Workshop& workshop, Regions& regions)
      : workshop_(workshop),
        regions_(regions),
        adjacency_(workshop.problem.adjacency()),
        possible_(possible_ways(workshop.problem, workshop.instance)) {}

  /// A speck is at first removed rather than reached by a bridge longer than itself.
  void run_pass(int pass) {
    radius_ = radii.at(pass % radii.size());
    survey();
    std::map<std::pair<u32, u32>, int> tries;
    const int tries_of_a_pair = 2 + pass;
    for (const Bridge& bridge : find_bridges()) {
      if (regions_.count() <= 1 || workshop_.stop.raised()) return;
      const u32 from = regions_.of(sources_[bridge.cell]);
      const u32 to = regions_.of(sources_[bridge.neighbour]);
      if (from == to || from == Regions::none || to == Regions::none) continue;
      const u32 smaller = std::min(sizes_[sources_[bridge.cell]], sizes_[sources_[bridge.neighbour]]);
      if (pass < 2 && bridge.length > smaller) continue;
      if (++tries[std::minmax(from, to)] <= tries_of_a_pair) build(bridge);
    }
    remove_small_regions();
  }

  /// A cell of the smallest region.
  u32 stray_cell() {
    survey();
    return std::min_element(members_.begin(), members_.end(),
                            [](const auto& a, const auto& b) { return a.size() < b.size(); })
        ->front();
  }

 private:
  /// Where the surroundings of two regions meet.
  struct Bridge {
    u32 length;
    u32 cell;
    u32 neighbour;
    int direction;
  };

  void survey() {
    members_.clear();
    std::vector<u32> list_of_region;
    for (u32 cell = 0; cell < possible_.size(); ++cell) {
      const u32 region = regions_.of(cell);
      if (region == Regions::none) continue;
      if (region >= list_of_region.size()) list_of_region.resize(2 * size_t{region} + 1, Regions::none);
      if (list_of_region[region] == Regions::none) {
        list_of_region[region] = static_cast<u32>(members_.size());
        members_.emplace_back();
      }
      members_[list_of_region[region]].push_back(cell);
    }
    sizes_.resize(possible_.size());
    for (const std::vector<u32>& cells : members_) {
      for (const u32 cell : cells) sizes_[cell] = static_cast<u32>(cells.size());
    }
  }

  /// Spreads all regions at once over the cells that could be walkable. Shortest first, and otherwise at
  /// random.
  std::vector<Bridge> find_bridges() {
    std::vector<u32> queue;
    sources_.assign(possible_.size(), Regions::none);
    parents_.resize(possible_.size());
    steps_.resize(possible_.size());
    std::vector<u32> lengths(possible_.size());
    for (const std::vector<u32>& cells : members_) queue.insert(queue.end(), cells.begin(), cells.end());
    for (const u32 cell : queue) sources_[cell] = cell;
    std::vector<Bridge> bridges;
    for (size_t next = 0; next < queue.size(); ++next) {
      const u32 cell = queue[next];
      adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
        if (!ways_join(possible_[cell], direction, possible_[neighbour])) return;
        if (sources_[neighbour] == Regions::none) {
          sources_[neighbour] = sources_[cell];
          parents_[neighbour] = cell;
          steps_[neighbour] = direction;
          lengths[neighbour] = lengths[cell] + 1;
          queue.push_back(neighbour);
        } else if (regions_.of(sources_[neighbour]) < regions_.of(sources_[cell])) {
          bridges.push_back({lengths[cell] + lengths[neighbour], cell, neighbour, direction});
        }
      });
    }
    workshop_.draws.shuffle(std::span(bridges));
    std::stable_sort(bridges.begin(), bridges.end(),
                     [](const Bridge& a, const Bridge& b) { return a.length < b.length; });
    return bridges;
  }

  void build(const Bridge& bridge) {
    centre_.clear();
    demands_.clear();
    const auto trace_back = [&](u32 cell, int onwards) {
      for (;; onwards = steps_[std::exchange(cell, parents_[cell])]) {
        centre_.push_back(cell);
        demands_.push_back(way_towards(onwards) | regions_.way_in_use(cell));
        if (sources_[cell] == cell) return;
        demands_.back() |= way_towards(steps_[cell] ^ 1);
      }
    };
    trace_back(bridge.cell, bridge.direction);
    trace_back(bridge.neighbour, bridge.direction ^ 1);
    revise();
  }

  void remove_small_regions() {
    constexpr size_t largest_removed = 2048;
    survey();
    std::stable_sort(members_.begin(), members_.end(),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
    for (size_t i = 0; i + 1 < members_.size() && members_[i].size() <= largest_removed; ++i) {
      if (regions_.count() <= 1 || workshop_.stop.raised()) return;
      centre_ = members_[i];
      demands_.assign(centre_.size(), blocked_demand);
      revise();
    }
  }

  /// Meets the demands on the centre. The cells around it first stay walkable or not as they are, then may
  /// become walkable, and at last are free.
  void revise() {
    enum Freedom { none, to_open, full };
    Reviser& reviser = workshop_.reviser;
    workshop_.select(centre_, radius_);
    for (const Freedom freedom : {none, to_open, full}) {
      for (u32 place = 0; place < reviser.selected(); ++place) {
        const bool in_centre = place < centre_.size();
        u8 demand = in_centre         ? demands_[place]
                    : freedom == full ? 0
                                      : regions_.way_in_use(reviser.cells_and_rim()[place]);
        if (demand == 0 && freedom == none) demand = blocked_demand;
        if (demand != 0) reviser.wish(place, workshop_.instance.demand_set(demand));
      }
      if (reviser.attempt() && workshop_.keep_if(true, -1)) return;
    }
  }

  Workshop& workshop_;
  Regions& regions_;
  Adjacency adjacency_;
  std::vector<u8> possible_;
  int radius_ = 0;

  std::vector<std::vector<u32>> members_;  ///< The cells of each region, at the last survey.
  std::vector<u32> sizes_;                 ///< Of each walkable cell's region, likewise.
  /// For each cell, the nearest walkable one, the cell before it on the way from there, and that step's
  /// direction.
  std::vector<u32> sources_;
  std::vector<u32> parents_;
  std::vector<u8> steps_;

  std::vector<u32> centre_;
  std::vector<u8> demands_;
};

}  // namespace

std::string connect_regions(Workshop& workshop) {
  Regions& regions = workshop.regions.emplace(workshop.problem, workshop.map.tiles);
  if (regions.count() <= 1) return "";
  Connector connector(workshop, regions);
  const int patience = 2 * static_cast<int>(radii.size()) * std::min(workshop.effort, 1000);
  for (int pass = 0, idle = 0; regions.count() > 1 && idle < patience && !workshop.stop.raised(); ++pass) {
    const kernels::i64 before = regions.count();
    connector.run_pass(pass);
    idle = regions.count() < before ? 0 : idle + 1;
  }
  if (regions.count() <= 1) return "";
  return fmt::format(
      "the walkable tiles still form {} regions; the one at cell {} could be neither joined nor removed",
      regions.count(),
      cell_name(workshop.problem, workshop.problem.adjacency().point_of(connector.stray_cell())));
}

}  // namespace warpweave
