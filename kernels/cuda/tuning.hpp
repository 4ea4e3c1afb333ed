#pragma once

namespace warpweave::kernels::cuda {

/// How work is laid out on the device. None of it changes a map.
struct Tuning {
  /// 1 to 4. Each warp has its own window; four of them share the 1 KiB that the device reserves a block.
  int warps_in_block = 4;
  /// A window that needs more keeps its domains in global memory. This leaves 4 warps resident on sm_86.
  int shared_bytes_of_a_warp = 24 * 1024;
  /// A launch has at most this many cells times 32-bit domain words for each multiprocessor, so that it ends
  /// long before a display's watchdog would stop it. It always has at least one window.
  int work_of_a_launch = 1 << 19;
  /// Restarts run ahead on idle warps only once this many percent of attempts have been seen to fail.
  int failures_to_run_ahead = 10;
};

/// Applies to engines made later. Not thread-safe.
void set_tuning_for_tests(const Tuning& tuning);

}  // namespace warpweave::kernels::cuda
