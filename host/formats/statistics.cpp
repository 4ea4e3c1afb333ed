#include "host/formats/statistics.hpp"

#include "host/formats/hash.hpp"
#include "host/formats/json.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::formats {
namespace {

constexpr std::uint64_t statistics_version = 1;

void write_object(const std::filesystem::path& file, const JsonObject& object) {
  OutputFile output(file);
  output.write(json_document(object));
  output.commit();
}

}  // namespace

void write_statistics(const std::filesystem::path& file, const RunStatistics& statistics) {
  const Statistics& solver = statistics.solver;
  JsonObject object = {
      {"format", std::string("warpweave-statistics")},
      {"version", statistics_version},
      {"backend", std::string(solver.backend == Backend::cuda ? "cuda" : "cpu")},
      {"device", solver.device},
      {"emulated", solver.emulated},
      {"threads", static_cast<std::uint64_t>(solver.threads)},
      {"ranks", static_cast<std::uint64_t>(statistics.ranks)},
      {"seed", statistics.seed},
      {"maps", solver.maps},
      {"solved", solver.solved},
      {"resumed", statistics.resumed},
      {"maps_from_repeated_patch", solver.maps_from_repeated_patch},
      {"cells", solver.cells},
      {"attempts", solver.attempts},
      {"load_seconds", statistics.load_seconds},
      {"solve_seconds", solver.seconds},
      {"write_seconds", statistics.write_seconds},
      {"digest", hash_text(statistics.digest)},
  };
  if (ran_on_physical_gpu(solver)) {
    object.emplace_back("kernel_seconds", solver.kernel_seconds);
    object.emplace_back("copy_seconds", solver.copy_seconds);
  }
  write_object(file, object);
}

bool made_same_maps(const RunStatistics& cpu, const RunStatistics& cuda) {
  return cpu.digest == cuda.digest && cpu.solver.solved == cuda.solver.solved;
}

std::optional<double> speedup(const RunStatistics& cpu, const RunStatistics& cuda) {
  if (!ran_on_physical_gpu(cuda.solver) || cuda.solver.seconds <= 0) return std::nullopt;
  return cpu.solver.seconds / cuda.solver.seconds;
}

void write_comparison(const std::filesystem::path& file, const RunStatistics& cpu,
                      const RunStatistics& cuda) {
  JsonObject object = {
      {"format", std::string("warpweave-comparison")},
      {"version", statistics_version},
      {"identical", made_same_maps(cpu, cuda)},
      {"seed", cpu.seed},
      {"maps", cpu.solver.maps},
      {"solved", cpu.solver.solved},
      {"cells", cpu.solver.cells},
      {"digest", hash_text(cpu.digest)},
      {"cpu_device", cpu.solver.device},
      {"threads", static_cast<std::uint64_t>(cpu.solver.threads)},
      {"cpu_seconds", cpu.solver.seconds},
      {"cuda_device", cuda.solver.device},
      {"emulated", cuda.solver.emulated},
  };
  if (const std::optional<double> ratio = speedup(cpu, cuda)) {
    object.emplace_back("cuda_seconds", cuda.solver.seconds);
    object.emplace_back("kernel_seconds", cuda.solver.kernel_seconds);
    object.emplace_back("copy_seconds", cuda.solver.copy_seconds);
    object.emplace_back("speedup", *ratio);
  }
  write_object(file, object);
}

}  // namespace warpweave::formats
