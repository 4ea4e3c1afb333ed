#pragma once

#include <cuda_runtime.h>

#include "kernels/cuda/views.cuh"

// The device-wide steps around the solver's kernel. All pointers are to device memory.

namespace warpweave::kernels::cuda {

/// Picks each task's winner from the launch's outcomes, and writes it to `results`.
void select_winners_async(const Launch& launch, WindowResult* results, cudaStream_t stream);

/// Writes the winners' tiles to their maps.
void commit_winners_async(const InstanceView& instance, const Launch& launch, const WindowResult* results,
                          cudaStream_t stream);

void repeat_patch_async(const InstanceView& instance, const u16* patch, const Point& extent, u16* map,
                        cudaStream_t stream);

/// Sets `faults[map]` to 1 for each of `count` maps that has an unsolved cell or breaks a rule.
void find_faults_async(const InstanceView& instance, const u16* maps, u32 count, u32* faults,
                       cudaStream_t stream);

}  // namespace warpweave::kernels::cuda
