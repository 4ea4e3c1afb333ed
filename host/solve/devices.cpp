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

std::string_view instruction_set() {
  const std::string_view in_highway = kernels::cpu::instruction_set();
  return in_highway == "AVX3" ? "AVX-512" : in_highway;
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

Device cpu_device() {
  return {Backend::cpu,
          0,
          processor_name(),
          fmt::format("{} threads, {}", available_threads(), instruction_set()),
          true,
          false};
}

Device cuda_device(int index) {
  const std::vector<Device> found = cuda_devices();
  const bool exists = index >= 0 && index < std::ssize(found);
  const Device& device = found[exists ? index : 0];
  if (!device.usable) throw SystemError(fmt::format("the CUDA back end cannot run: {}", device.details));
  if (!exists)
    throw SystemError(
        fmt::format("there is no CUDA device {}: they are numbered 0 to {}", index, found.size() - 1));
  return device;
}

std::optional<Device> physical_gpu(int index) {
  for (const Device& device : cuda_devices()) {
    if (device.index == index && device.usable && !device.emulated) return device;
  }
  return std::nullopt;
}

// Both figures are estimates, not measurements. Starting CUDA takes some tenths of a second, in which a
// thread solves some millions of cells; and one warp is several times slower than one thread.
bool pays_for_cuda(double cells, double windows_at_once, int threads) {
  return cells >= 2e6 * threads && windows_at_once >= 16.0 * threads;
}

}  // namespace warpweave
