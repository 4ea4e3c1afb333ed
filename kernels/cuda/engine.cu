#include "kernels/cuda/device_instance.cuh"
#include "kernels/cuda/solve_kernel.cuh"
#include "kernels/cuda/workspace.cuh"

namespace warpweave::kernels::cuda {
namespace {

Tuning tuning_for_new_engines;

class CudaEngine final : public Engine {
 public:
  CudaEngine(const Instance& instance, int device) {
    context_.device = device;
    context_.tuning = tuning_for_new_engines;
    WW_CUDA(cudaSetDevice, device);
    WW_CUDA(cudaDeviceGetAttribute, &context_.multiprocessors, cudaDevAttrMultiProcessorCount, device);
    size_t total = 0;
    WW_CUDA(cudaMemGetInfo, &free_bytes_, &total);
    const size_t map_bytes = instance.layout.cells() * (sizeof(u16) + !instance.demand_sets.empty());
    const size_t needed =
        map_bytes + instance.start_of.size() * sizeof(u32) + instance.weights_of.size() * sizeof(u16);
    if (needed > free_bytes_) {
      throw DeviceError("one map needs " + std::to_string(needed) + " bytes on the CUDA device, which has " +
                        std::to_string(free_bytes_) + " free; use the CPU back end");
    }
    context_.instance = upload_instance(instance, tables_);
    // The runtime loads a kernel at its first use. If the device has no code for it, or the driver cannot
    // compile its PTX, that must show here, while `auto` can still take the CPU.
    resident_warps(context_.instance, warp_memory_for(context_.instance, 1, context_.tuning),
                   context_.tuning);
    WW_CUDA(cudaMemGetInfo, &free_bytes_, &total);
    // Buffers double as they grow, and there are two workspaces: this keeps launches to a quarter.
    context_.launch_bytes = std::min((free_bytes_ - std::min(free_bytes_, map_bytes)) / 16, size_t{1} << 30);
  }

  /// On a thread with no current device, freeing the tables would make a context on device 0.
  ~CudaEngine() override { cudaSetDevice(context_.device); }

  /// A group has enough windows in each wave to fill the device a few times over, if they fit in a quarter
  /// of its memory. Two groups at once keep it busy while the host plans or copies for one of them.
  BatchCut cut(u64 maps, u32 windows_at_once) const override {
    constexpr u64 windows_of_a_multiprocessor = 64;
    constexpr u64 most_cells = u64{1} << 26;
    constexpr u64 bytes_of_a_window = 2 * (sizeof(Task) + 2 * sizeof(WindowResult) + sizeof(u32));
    const u64 cells = context_.instance.layout.cells();
    const u64 fitting = free_bytes_ / 4 /
                        (cells * (sizeof(u16) + (context_.instance.demand_sets != nullptr)) +
                         2 * windows_at_once * bytes_of_a_window);
    const u64 wanted =
        divide_up<u64>(windows_of_a_multiprocessor * context_.multiprocessors, windows_at_once);
    const u64 in_group = std::max<u64>(1, std::min({maps, wanted, fitting, most_cells / cells}));
    return {static_cast<u32>(in_group), fitting > 0 && cells <= most_cells ? 2 : 1};
  }

  std::unique_ptr<Workspace> make_workspace() override { return make_device_workspace(context_); }

  DeviceSeconds device_seconds() const override { return {context_.kernel_seconds, context_.copy_seconds}; }

 private:
  Arena tables_;
  DeviceContext context_;
  size_t free_bytes_ = 0;
};

std::string why_no_device(cudaError_t status) {
  if (status == cudaErrorInsufficientDriver) {
    return "there is no NVIDIA driver, or it is too old for CUDA " + std::to_string(CUDART_VERSION / 1000);
  }
  return status == cudaSuccess || status == cudaErrorNoDevice ? "no CUDA device was found"
                                                              : cudaGetErrorString(status);
}

/// The build holds code or PTX for every architecture from its lowest on. Asking the device instead would
/// make a context on it, which takes time and memory.
bool runs_on_architecture(int architecture) { return 10 * architecture >= std::min({__CUDA_ARCH_LIST__}); }

DeviceReport report_on(int device) {
  DeviceReport report{"device " + std::to_string(device), "", false, false};
  try {
    cudaDeviceProp properties{};
    WW_CUDA(cudaGetDeviceProperties, &properties, device);
    report.name = properties.name;
    report.emulated = report.name == "softgpu";
    const std::string architecture = "sm_" + std::to_string(10 * properties.major + properties.minor);
    report.usable = runs_on_architecture(10 * properties.major + properties.minor);
    report.details = report.usable
                         ? architecture + ", " + std::to_string(properties.multiProcessorCount) +
                               " multiprocessors, " + std::to_string(properties.totalGlobalMem >> 20) + " MiB"
                         : "this build has no code for " + architecture + "; build with the release preset";
  } catch (const DeviceError& error) {
    report.details = error.what();
  }
  return report;
}

}  // namespace

std::vector<DeviceReport> report_devices() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) {
    cudaGetLastError();
    return {{"none", why_no_device(status), false, false}};
  }
  std::vector<DeviceReport> reports;
  for (int device = 0; device < count; ++device) reports.push_back(report_on(device));
  return reports;
}

std::unique_ptr<Engine> make_engine(const Instance& instance, int device) {
  return std::make_unique<CudaEngine>(instance, device);
}

void set_tuning_for_tests(const Tuning& tuning) { tuning_for_new_engines = tuning; }

}  // namespace warpweave::kernels::cuda
