#include "bench/reduction.hpp"
#include "kernels/cuda/least_key.cuh"
#include "kernels/cuda/resources.cuh"

namespace warpweave::bench {
namespace {

using namespace kernels;
using namespace kernels::cuda;

template <bool InShared>
__global__ void drain_windows(u32* all_keys, u32 padded, u32 count, u32* taken) {
  extern __shared__ uint4 shared_memory[];
  u32* source = all_keys + static_cast<size_t>(blockIdx.x) * padded;
  u32* keys = InShared ? reinterpret_cast<u32*>(shared_memory) : source;
  LeastKey<InShared> least_key(padded);
  for (u32 cell = this_lane(); cell < padded; cell += warp_size) {
    keys[cell] = source[cell];
    least_key.mark(cell);
  }
  for (u32 i = 0; i < count; ++i) {
    __syncwarp();
    const u32 key = least_key.find(keys);
    __syncwarp();
    if (this_lane() != 0) continue;
    taken[static_cast<size_t>(blockIdx.x) * count + i] = key;
    keys[key & tie_mask] = settled_mark;
    least_key.mark(key & tie_mask);
  }
}

}  // namespace

Measurement drain_on_device(std::span<const u32> keys, u32 padded, u32 count, std::span<u32> taken) {
  // The solver keeps a window of a small tile set in shared memory up to about this size.
  constexpr u32 most_in_shared = 2048;
  const auto windows = static_cast<u32>(keys.size() / padded);
  const Stream stream;
  Buffer<u32> device_keys;
  Buffer<u32> device_taken;
  device_keys.reserve(keys.size());
  device_taken.reserve(taken.size());
  Span upload;
  Span kernel;
  Span download;
  upload.time(stream, [&] {
    stream.copy_async(device_keys.data(), keys.data(), keys.size(), cudaMemcpyHostToDevice);
  });
  kernel.time(stream, [&] {
    const bool in_shared = padded <= most_in_shared;
    (in_shared
         ? drain_windows<true>
         : drain_windows<false>)<<<windows, warp_size, in_shared ? padded * sizeof(u32) : 0, stream.get()>>>(
        device_keys.data(), padded, count, device_taken.data());
    check(cudaGetLastError(), "the launch of the reduction");
  });
  download.time(stream, [&] {
    stream.copy_async(taken.data(), device_taken.data(), taken.size(), cudaMemcpyDeviceToHost);
  });
  stream.wait();
  const double seconds = kernel.take_seconds();
  return {seconds, seconds, upload.take_seconds() + download.take_seconds()};
}

}  // namespace warpweave::bench
