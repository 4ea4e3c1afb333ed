#include "host/solve/compile.hpp"

#include "host/control/explanation.hpp"
#include "host/control/start_domains.hpp"
#include "host/control/walking.hpp"
#include "host/control/weights.hpp"
#include "host/internals.hpp"
#include "host/refine/refutation.hpp"

namespace warpweave {
namespace {

kernels::Measure measure_of(Heuristic heuristic) {
  if (heuristic == Heuristic::entropy) return kernels::Measure::entropy;
  return heuristic == Heuristic::mrv ? kernels::Measure::tile_count : kernels::Measure::position;
}

void set_rows(const Rules& rules, kernels::Instance& instance) {
  instance.rows.resize(static_cast<size_t>(instance.tiles) * instance.labels * instance.words);
  const int gap = rules.tiles();
  kernels::u64* row = instance.rows.data();
  for (int tile = 0; tile < instance.tiles; ++tile) {
    for (int label = 0; label < instance.labels; ++label, row += instance.words) {
      if (tile == gap) {
        for (int other = 0; other < gap; ++other) kernels::insert(row, other);
      } else {
        const std::span<const std::uint64_t> neighbours = neighbour_bits(rules, tile, label);
        std::copy(neighbours.begin(), neighbours.end(), row);
      }
      if (instance.has_gap) kernels::insert(row, gap);
    }
  }
}

}  // namespace

CompiledProblem compile(const Problem::Data& problem, Heuristic heuristic, const kernels::StopSignal& stop) {
  const Rules& rules = *problem.rules;
  CompiledProblem compiled;
  kernels::Instance& instance = compiled.instance;
  instance.has_gap = !problem.exclusions.empty();
  instance.tiles = rules.tiles() + instance.has_gap;
  instance.words = kernels::divide_up(instance.tiles, 64);
  instance.labels = rules.directions();
  instance.measure = measure_of(heuristic);
  instance.layout = problem.layout;
  instance.graph = problem.graph.get();
  set_rows(rules, instance);
  set_weights(problem, instance);
  set_demand_sets(problem, instance);
  if (const std::optional<Clash> clash = set_start_domains(problem, instance, stop)) {
    compiled.contradiction = explain(problem, *clash);
    if (clash->tiles.empty()) compiled.barren_cell = {clash->cell.x, clash->cell.y, clash->cell.z};
  } else if (compiled.usable()) {
    compiled.contradiction = refute_goals(problem, instance);
  }
  return compiled;
}

}  // namespace warpweave
