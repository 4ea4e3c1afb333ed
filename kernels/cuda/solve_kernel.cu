#include "kernels/cuda/resources.cuh"
#include "kernels/cuda/solve_kernel.cuh"
#include "kernels/cuda/sparse_domains.cuh"
#include "kernels/cuda/table_domains.cuh"
#include "kernels/cuda/warp_wave.cuh"

namespace warpweave::kernels::cuda {
namespace {

/// One warp runs whole attempts at one window. Warps share nothing but a window's `winner`, and none waits.
template <class Domains, bool InShared>
__global__ void __launch_bounds__(max_warps_in_block* warp_size, Domains::blocks_in_multiprocessor)
    solve_windows(const __grid_constant__ InstanceView instance, const __grid_constant__ Launch launch) {
  extern __shared__ uint4 shared_memory[];
  const u32 warp_in_block = threadIdx.x / warp_size;
  const u32 warp = blockIdx.x * (blockDim.x / warp_size) + warp_in_block;
  // The first attempts of all windows start before any that run ahead.
  const u32 runner = warp / launch.task_count;
  const u32 task_number = warp % launch.task_count;
  if (runner >= launch.runners) return;

  const Task& task = launch.tasks[task_number];
  u8* memory = InShared ? reinterpret_cast<u8*>(shared_memory) + warp_in_block * launch.memory.size
                        : launch.scratch + static_cast<size_t>(warp) * launch.memory.size;
  u32* winner = launch.winners + task_number;
  WarpWave<Domains, InShared> wave(instance, launch, task, memory, winner);

  WindowResult result{WindowStatus::failed};
  for (u32 i = runner; i < task.window.attempts && result.status == WindowStatus::failed;
       i += launch.runners) {
    result = run_attempt(wave, task.window, instance.measure, task.window.first_attempt + i);
  }

  const size_t slot = static_cast<size_t>(task_number) * launch.runners + runner;
  if (this_lane() == 0) launch.outcomes[slot] = result;
  if (result.status != WindowStatus::solved) return;
  if (this_lane() == 0) atomicMin(winner, task.window.first_attempt + result.attempts - 1);
  wave.copy_tiles(launch.tiles + slot * launch.max_cells);
  if (launch.domains != nullptr) wave.copy_domains(launch.domains);
}

using Kernel = void (*)(InstanceView, Launch);

template <int... Bytes>
struct TableWidths {
  static int narrowest_for(int tiles) {
    for (const int bytes : {Bytes...}) {
      if (tiles <= 8 * bytes) return bytes;
    }
    return 0;
  }

  template <bool InShared>
  static Kernel kernel_for(u32 bytes) {
    Kernel kernel = solve_windows<SparseDomains<InShared>, InShared>;
    ((kernel = bytes == Bytes ? solve_windows<TableDomains<Bytes, InShared>, InShared> : kernel), ...);
    return kernel;
  }
};

using Widths = TableWidths<2, 4, 8, 12, 16, 24, 32>;

Kernel kernel_for(const InstanceView& instance, const WarpMemory& memory) {
  return memory.in_shared ? Widths::kernel_for<true>(instance.table_bytes)
                          : Widths::kernel_for<false>(instance.table_bytes);
}

/// What every device gives a block unasked, less the few bytes that CUB declares.
constexpr u32 shared_bytes_of_a_block = 48 * 1024 - 64;

u32 warps_in_block(const WarpMemory& memory, const Tuning& tuning) {
  const auto wanted = static_cast<u32>(tuning.warps_in_block);
  return memory.in_shared ? std::min(wanted, shared_bytes_of_a_block / memory.size) : wanted;
}

}  // namespace

int table_bytes_for(const Instance& instance) {
  const bool plain =
      instance.graph == nullptr && instance.has_one_weight_table() && instance.choice_nodes.empty();
  return plain ? Widths::narrowest_for(instance.tiles) : 0;
}

WarpMemory warp_memory_for(const InstanceView& instance, u32 cells, const Tuning& tuning) {
  const bool sparse = instance.table_bytes == 0;
  const u32 ring = std::bit_ceil(std::max(cells, warp_size));
  const auto lay_out = [&](bool in_shared) {
    const size_t keys = round_up<size_t>((cells + size_t{1}) * instance.words * (sparse ? 8 : 4), 16);
    const size_t queue = keys + round_up(cells, key_padding) * sizeof(u32);
    const size_t list = queue + ring * (in_shared ? sizeof(u16) : sizeof(u32));
    const size_t size = round_up<size_t>(
        list + (sparse ? (warp_size >> instance.team_bits) * instance.tiles * sizeof(u16) : 0), 16);
    return WarpMemory{static_cast<u32>(keys),
                      static_cast<u32>(queue),
                      static_cast<u32>(list),
                      static_cast<u32>(size),
                      ring - 1,
                      in_shared};
  };
  const WarpMemory shared = lay_out(true);
  return shared.size <= std::min<u32>(tuning.shared_bytes_of_a_warp, shared_bytes_of_a_block)
             ? shared
             : lay_out(false);
}

void solve_windows_async(const InstanceView& instance, const Launch& launch, const Tuning& tuning,
                         cudaStream_t stream) {
  // A few windows get a block each, so that they spread over all multiprocessors.
  const u32 warps = std::min(warps_in_block(launch.memory, tuning),
                             divide_up(launch.task_count * launch.runners, launch.multiprocessors));
  const u32 blocks = divide_up(launch.task_count * launch.runners, warps);
  const u32 shared_bytes = launch.memory.in_shared ? warps * launch.memory.size : 0;
  kernel_for(instance, launch.memory)<<<blocks, warps * warp_size, shared_bytes, stream>>>(instance, launch);
  check(cudaGetLastError(), "the launch of the solver's kernel");
}

int resident_warps(const InstanceView& instance, const WarpMemory& memory, const Tuning& tuning) {
  const u32 warps = warps_in_block(memory, tuning);
  int blocks = 0;
  WW_CUDA(cudaOccupancyMaxActiveBlocksPerMultiprocessor, &blocks, kernel_for(instance, memory),
          static_cast<int>(warps * warp_size), memory.in_shared ? warps * memory.size : 0);
  return blocks * static_cast<int>(warps);
}

}  // namespace warpweave::kernels::cuda
