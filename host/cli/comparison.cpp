#include "host/cli/comparison.hpp"

#include <fmt/core.h>

#include "host/formats/hash.hpp"
#include "host/formats/words.hpp"

namespace warpweave::cli {
namespace {

std::string describe(const formats::RunStatistics& run) {
  const Statistics& totals = run.solver;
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
  return fmt::format("{}, digest {}", line, formats::hash_text(run.digest));
}

}  // namespace

std::string comparison_text(const formats::RunStatistics& cpu, const formats::RunStatistics& cuda) {
  std::string text = fmt::format("CPU   {}\nCUDA  {}\n", describe(cpu), describe(cuda));
  if (const std::optional<double> speedup = formats::speedup(cpu, cuda))
    text += fmt::format("CUDA is {:.2f} times as fast as the CPU.\n", *speedup);
  if (!formats::made_same_maps(cpu, cuda))
    return text + "The maps DIFFER. That is a fault in warpweave or in the device.\n";
  return cpu.solver.solved > 0 ? text + "The maps are identical.\n" : text;
}

}  // namespace warpweave::cli
