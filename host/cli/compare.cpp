#include <memory>

#include "host/cli/comparison.hpp"
#include "host/cli/console.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/work.hpp"

namespace warpweave::cli {
namespace {

ExitCode compare(const Request& request) {
  const batch::Team alone;
  formats::Job job = job_of(request);
  const LoadedJob loaded = load(job, alone, request);
  prepare_outputs(request, inputs_of(request, loaded), alone);
  if (!job.seed) job.seed = announce_seed(alone);
  batch::Plan plan = plan_of(request, job);

  // CUDA goes first, since it is the one that may be missing.
  plan.solver.backend = Backend::cuda;
  const batch::Report cuda = make_maps(loaded, plan, alone);
  if (cuda.stopped) return explain(cuda, plan, "CUDA: ");
  plan.solver.backend = Backend::cpu;
  const batch::Report cpu = make_maps(loaded, plan, alone);
  if (cpu.stopped) return explain(cpu, plan, "CPU: ");

  if (!request.stats.empty()) formats::write_comparison(request.stats, cpu.statistics, cuda.statistics);
  print(comparison_text(cpu.statistics, cuda.statistics));
  if (!formats::made_same_maps(cpu.statistics, cuda.statistics)) return ExitCode::system_failure;
  return explain(cpu, plan, job.input.string() + ": ");
}

}  // namespace

Command compare_command() {
  const auto request = std::make_shared<Request>();
  return {"compare",
          "Make the same maps on the CPU and on CUDA: times, ratio, and whether they are identical",
          {input_options(*request), map_options(*request), model_options(*request),
           steering_options(request->steering), solver_options(*request)},
          "  warpweave compare tiles.xml --size 64x64 --count 1000\n",
          [request] { return compare(*request); }};
}

}  // namespace warpweave::cli
