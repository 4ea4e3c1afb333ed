#include "host/solve/map_plan.hpp"

namespace warpweave {

MapPlan::MapPlan(const Strategy& strategy, kernels::u64 seed, kernels::u32 map, kernels::Workspace& workspace)
    : strategy_(&strategy),
      seed_(seed),
      map_(map),
      sweep_(*strategy.instance, strategy.sweeps.front(), seed, map, 0),
      used_patch_(strategy.first_patch != nullptr) {
  if (strategy.first_patch != nullptr)
    workspace.repeat(map, strategy.first_patch->tiles, strategy.first_patch->extent);
  make_demands(workspace, 0);
}

void MapPlan::advance(kernels::Workspace& workspace, const kernels::StopSignal& stop) {
  if (sweep_.state() == Sweep::State::running) return;
  if (sweep_.state() != Sweep::State::failed) {
    outcome_ = sweep_.state() == Sweep::State::finished ? Outcome::solved : Outcome::stopped;
    return;
  }
  if (!strategy_->proof_of_impossibility().empty()) {
    outcome_ = Outcome::impossible;
    return;
  }
  const std::vector<SweepStyle>& sweeps = strategy_->sweeps;
  if (sweeps_begun_ == sweeps.size() && start_from_patch(workspace, stop)) return;
  if (stop.raised()) {
    outcome_ = Outcome::stopped;  // The search for a patch may have been cut short.
  } else if (sweeps_begun_ < sweeps.size() * strategy_->effort) {
    workspace.clear(map_);
    make_demands(workspace, sweeps_begun_);
    start(sweeps[sweeps_begun_ % sweeps.size()]);
  } else {
    outcome_ = Outcome::out_of_budget;
  }
}

bool MapPlan::start_from_patch(kernels::Workspace& workspace, const kernels::StopSignal& stop) {
  if (!strategy_->find_patch) return false;
  const std::optional<RepeatablePatch> patch = strategy_->find_patch(seed_, stop);
  if (!patch) return false;
  workspace.repeat(map_, patch->tiles, patch->extent);
  used_patch_ = true;
  start(strategy_->remaking);
  return true;
}

void MapPlan::make_demands(kernels::Workspace& workspace, kernels::u32 sweep) {
  if (!strategy_->demands) return;
  demands_ = strategy_->demands(seed_, sweep);
  workspace.demand(map_, demands_);
}

void MapPlan::start(const SweepStyle& style) {
  earlier_attempts_ += sweep_.attempts();
  sweep_ = Sweep(*strategy_->instance, style, seed_, map_, sweeps_begun_++);
}

}  // namespace warpweave
