#include "host/solve/devices.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/info.h>

#include <fstream>

#include "kernels/cpu/wave.hpp"
#include "kernels/cuda/engine.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

const std::string& processor_name() {
  static const std::string name = [] {
    std::ifstream file("/proc/cpuinfo");
    for (std::string line; std::getline(file, line);) {
      const size_t colon = line.find(": ");
      if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
    }
    return std::string("CPU");
  }();
  return name;
}

Device cpu_device() {
  return {Backend::cpu,
          0,
          processor_name(),
          fmt::format("{} threads, {}", available_threads(), kernels::cpu::instruction_set()),
          true,
          false};
}

std::vector<Device> cuda_devices() {
  std::vector<Device> found;
  for (const kernels::cuda::DeviceReport& report : kernels::cuda::report_devices()) {
    found.push_back({Backend::cuda, static_cast<int>(found.size()), report.name, report.details,
                     report.usable, report.emulated});
  }
  return found;
}

}  // namespace

int available_threads() { return tbb::info::default_concurrency(); }

std::vector<Device> devices() {
  std::vector<Device> found = cuda_devices();
  found.insert(found.begin(), cpu_device());
  return found;
}

Device choose_device(const SolverOptions& options, double cells) {
  // Starting CUDA takes some tenths of a second, in which one thread solves about this many cells.
  constexpr double cells_that_pay_for_cuda = 2e6;
  const int threads = options.threads > 0 ? options.threads : available_threads();
  const bool automatic = options.backend == Backend::automatic;
  if (options.backend == Backend::cpu || (automatic && cells < cells_that_pay_for_cuda * threads))
    return cpu_device();

  const std::vector<Device> found = cuda_devices();
  const bool exists = options.device >= 0 && static_cast<size_t>(options.device) < found.size();
  const Device& device = found[exists ? options.device : 0];
  if (automatic) return exists && device.usable && !device.emulated ? device : cpu_device();
  if (!device.usable) throw SystemError(fmt::format("the CUDA back end cannot run: {}", device.details));
  if (!exists) {
    throw SystemError(fmt::format("there is no CUDA device {}: they are numbered 0 to {}", options.device,
                                  found.size() - 1));
  }
  return device;
}

}  // namespace warpweave
