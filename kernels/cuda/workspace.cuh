#pragma once

#include <atomic>

#include "kernels/cuda/resources.cuh"
#include "kernels/cuda/tuning.hpp"
#include "kernels/cuda/views.cuh"

namespace warpweave::kernels::cuda {

/// What all workspaces of one engine share.
struct DeviceContext {
  int device = 0;
  int multiprocessors = 0;
  Tuning tuning;
  InstanceView instance{};
  /// What one workspace may take for the warps of a launch, unless a single window needs more.
  size_t launch_bytes = 0;

  std::atomic<u64> attempts = 0;
  std::atomic<u64> failed_attempts = 0;
  std::atomic<double> kernel_seconds = 0;
  std::atomic<double> copy_seconds = 0;
};

/// Each workspace has its own stream and buffers, so one's copies overlap another's kernels.
std::unique_ptr<Workspace> make_device_workspace(DeviceContext& context);

}  // namespace warpweave::kernels::cuda
