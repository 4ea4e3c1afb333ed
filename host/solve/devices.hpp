#pragma once

#include "warpweave/solver.hpp"

namespace warpweave {

Device cpu_device();

/// Throws SystemError if it cannot run.
Device cuda_device(int index);

/// Nothing if the device cannot run, or is an emulator.
std::optional<Device> physical_gpu(int index);

/// Whether a GPU is likely to beat `threads` CPU threads, given the windows that can run side by side.
bool pays_for_cuda(double cells, double windows_at_once, int threads);

int available_threads();

}  // namespace warpweave
