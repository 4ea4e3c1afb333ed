#include "host/refine/refiner.hpp"

#include <algorithm>

#include "host/control/explanation.hpp"
#include "host/refine/amounts.hpp"
#include "host/refine/connect.hpp"
#include "host/refine/fitness.hpp"
#include "kernels/cpu/check.hpp"

namespace warpweave {
namespace {

/// The amounts come first, while revisions are free, and again for what connecting has changed.
std::string reach_goals(Workshop& workshop) {
  std::string failure = meet_amounts(workshop);
  if (failure.empty() && workshop.problem.connected) {
    failure = connect_regions(workshop);
    if (failure.empty()) failure = meet_amounts(workshop);
  }
  if (failure.empty()) raise_fitness(workshop);
  return failure;
}

}  // namespace

Refiner::Refiner(const Problem::Data& problem, const kernels::Instance& instance, int effort)
    : problem_(problem),
      instance_(instance),
      effort_(effort),
      maker_(kernels::cpu::choose_wave_maker(instance)) {}

void Refiner::refine(Map& map, std::span<const kernels::u8> demands, const kernels::StopSignal& stop) const {
  Workshop workshop{problem_,
                    instance_,
                    map,
                    Reviser(problem_, instance_, *maker_, map, demands, stop),
                    Draws(map.seed, Draws::Purpose::refining),
                    stop,
                    effort_,
                    std::nullopt};
  map.reason = reach_goals(workshop);
  if (stop.raised()) map.reason = stopped_reason;
  if (map.reason.empty()) {
    if (!meets_all(map, demands)) report_broken_map(map.seed);
    return;
  }
  map.outcome = map.reason == stopped_reason ? Outcome::stopped : Outcome::out_of_budget;
  map.tiles = std::vector<Tile>();
}

/// Works everything out afresh from the tiles.
bool Refiner::meets_all(const Map& map, std::span<const kernels::u8> demands) const {
  std::vector<Tile> tiles = map.tiles;
  std::replace(tiles.begin(), tiles.end(), no_tile, static_cast<Tile>(instance_.tiles - 1));
  if (!kernels::cpu::is_valid(instance_, tiles)) return false;
  for (size_t cell = 0; cell < demands.size(); ++cell) {
    if (demands[cell] != 0 && !kernels::contains(instance_.demand_set(demands[cell]), tiles[cell]))
      return false;
  }
  return Tally(problem_, map.tiles).miss() == 0 &&
         (!problem_.connected || Regions(problem_, map.tiles).count() <= 1);
}

}  // namespace warpweave
