#include <fmt/core.h>

#include <memory>

#include "host/cli/console.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/work.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/words.hpp"

namespace warpweave::cli {
namespace {

std::string describe(const batch::Report& report) {
  const Statistics& totals = report.statistics.solver;
  std::string line =
      fmt::format("{}: {} of {}", totals.device, totals.solved, formats::counted(totals.maps, "map"));
  if (totals.emulated) {
    line += ", emulated and so not timed";
  } else {
    line += fmt::format(" in {:.3f} s", totals.seconds);
  }
  if (totals.backend == Backend::cpu) line += " on " + formats::counted(totals.threads, "thread");
  if (formats::ran_on_physical_gpu(totals)) {
    line += fmt::format(" (kernels {:.3f} s, copies {:.3f} s)", totals.kernel_seconds, totals.copy_seconds);
  }
  return fmt::format("{}, digest {}", line, formats::hash_text(report.statistics.digest));
}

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
  print(fmt::format("CPU   {}\nCUDA  {}\n", describe(cpu), describe(cuda)));
  if (const std::optional<double> speedup = formats::speedup(cpu.statistics, cuda.statistics)) {
    print(fmt::format("CUDA is {:.2f} times as fast as the CPU.\n", *speedup));
  }
  if (!formats::made_same_maps(cpu.statistics, cuda.statistics)) {
    print("The maps DIFFER. That is a fault in warpweave or in the device.\n");
    return ExitCode::system_failure;
  }
  if (cpu.statistics.solver.solved > 0) print("The maps are identical.\n");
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
