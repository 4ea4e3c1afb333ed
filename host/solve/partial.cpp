#include "host/solve/partial.hpp"

#include <fmt/core.h>

#include "host/control/explanation.hpp"
#include "kernels/common/keys.hpp"
#include "warpweave/error.hpp"

namespace warpweave {

PartialMap solve_part_of_map(const Strategy& strategy, kernels::Engine& engine, kernels::u64 seed,
                             int decisions, const kernels::StopSignal& stop) {
  const kernels::Instance& instance = *strategy.instance;
  const kernels::i64 cells = instance.layout.cells();
  if (decisions < 0)
    throw InputError(fmt::format("the number of decisions must be 0 or more, not {}", decisions));
  if (cells > kernels::max_window_cells) {
    throw InputError(fmt::format("a half-decided map can have {} cells at most, not {}",
                                 kernels::max_window_cells, cells));
  }

  constexpr int attempts = 32;
  kernels::ShapeCache shapes;
  const std::unique_ptr<kernels::Workspace> workspace = engine.make_workspace();
  workspace->begin(1, 1.0);
  if (strategy.demands) workspace->demand(0, strategy.demands(seed, 0));
  Sweep sweep(instance, {.core = instance.layout.size, .whole_attempts = attempts}, seed, 0, 0);
  std::vector<kernels::u64> domains;
  while (sweep.state() == Sweep::State::running) {
    std::vector<kernels::Window> windows;
    sweep.plan_round(shapes, windows);
    windows.front().decision_limit = decisions;
    const kernels::WindowResult result = workspace->solve_for_domains(windows.front(), domains, stop);
    sweep.record({&result, 1});
  }

  if (sweep.state() == Sweep::State::stopped) return {Outcome::stopped, {}, stopped_reason};
  if (sweep.state() == Sweep::State::failed) {
    const std::string proof = strategy.proof_of_impossibility();
    if (!proof.empty()) return {Outcome::impossible, {}, proof};
    return {Outcome::out_of_budget,
            {},
            fmt::format("all {} attempts failed within {} decisions", sweep.attempts(), decisions)};
  }
  PartialMap map{Outcome::solved, std::vector<std::vector<Tile>>(cells), ""};
  for (kernels::i64 cell = 0; cell < cells; ++cell) {
    kernels::for_each_tile(&domains[cell * instance.words], instance.words,
                           [&](int tile) { map.candidates[cell].push_back(tile); });
  }
  return map;
}

}  // namespace warpweave
