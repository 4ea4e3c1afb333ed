// Stands for the CUDA back end in a build without it.

#include "kernels/cuda/engine.hpp"
#include "kernels/cuda/tuning.hpp"

namespace warpweave::kernels::cuda {
namespace {

constexpr const char* why = "this build has no CUDA back end; build again with nvcc 12 or later on the PATH";

}  // namespace

std::vector<DeviceReport> report_devices() { return {{"none", why, false, false}}; }

std::unique_ptr<Engine> make_engine(const Instance& /*instance*/, int /*device*/) { throw DeviceError(why); }

void set_tuning_for_tests(const Tuning& /*tuning*/) {}

}  // namespace warpweave::kernels::cuda
