#pragma once

#include <cuda_runtime.h>

#include "kernels/cuda/tuning.hpp"
#include "kernels/cuda/views.cuh"

namespace warpweave::kernels::cuda {

/// The bytes of the narrowest support table for an instance, or 0 if it needs support groups.
int table_bytes_for(const Instance& instance);

WarpMemory warp_memory_for(const InstanceView& instance, u32 cells, const Tuning& tuning);

/// Runs the launch's attempts, and fills in its outcomes and the tiles of those that are solved.
void solve_windows_async(const InstanceView& instance, const Launch& launch, const Tuning& tuning,
                         cudaStream_t stream);

/// How many warps one multiprocessor of the current device holds at a time.
int resident_warps(const InstanceView& instance, const WarpMemory& memory, const Tuning& tuning);

}  // namespace warpweave::kernels::cuda
