#include "host/solve/compile.hpp"

#include "host/control/start_domains.hpp"
#include "host/control/weights.hpp"
#include "host/solve/explanation.hpp"

namespace warpweave {
namespace {

kernels::Measure measure_of(Heuristic heuristic) {
  if (heuristic == Heuristic::entropy) return kernels::Measure::entropy;
  return heuristic == Heuristic::mrv ? kernels::Measure::tile_count : kernels::Measure::position;
}

}  // namespace

CompiledProblem compile(const Problem::Data& problem, Heuristic heuristic, const kernels::StopSignal& stop) {
  const Rules& rules = *problem.rules;
  CompiledProblem compiled;
  kernels::Instance& instance = compiled.instance;
  instance.tiles = rules.tiles();
  instance.words = kernels::divide_up(rules.tiles(), 64);
  instance.labels = rules.directions();
  instance.measure = measure_of(heuristic);
  instance.layout = problem.layout;
  instance.graph = problem.graph.get();
  instance.rows.reserve(static_cast<size_t>(instance.tiles) * instance.labels * instance.words);
  for (int tile = 0; tile < instance.tiles; ++tile) {
    for (int label = 0; label < instance.labels; ++label) {
      const std::span<const std::uint64_t> row = rules.neighbours(tile, label);
      instance.rows.insert(instance.rows.end(), row.begin(), row.end());
    }
  }
  set_weights(problem, instance);
  if (const std::optional<Clash> clash = set_start_domains(problem, instance, stop)) {
    compiled.contradiction = explain(problem, *clash);
  }
  return compiled;
}

}  // namespace warpweave
