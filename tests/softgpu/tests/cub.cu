// CUB's warp, block and device algorithms against the standard library.
#include <cub/cub.cuh>
#include "test.h"

template <int width>
__global__ void warpLevel(const int* in, int* sums, int* scans) {
  __shared__ typename cub::WarpReduce<int, width>::TempStorage reduce;
  __shared__ typename cub::WarpScan<int, width>::TempStorage scan;
  if (threadIdx.x >= width) return;
  sums[threadIdx.x] = cub::WarpReduce<int, width>(reduce).Sum(in[threadIdx.x]);
  cub::WarpScan<int, width>(scan).InclusiveSum(in[threadIdx.x], scans[threadIdx.x]);
}
template <cub::BlockReduceAlgorithm R, cub::BlockScanAlgorithm S>
__global__ void blockLevel(const int* in, int* sums, int* scans) {
  __shared__ typename cub::BlockReduce<int, 160, R>::TempStorage reduce;
  __shared__ typename cub::BlockScan<int, 160, S>::TempStorage scan;
  sums[threadIdx.x] = cub::BlockReduce<int, 160, R>(reduce).Sum(in[threadIdx.x]);
  cub::BlockScan<int, 160, S>(scan).InclusiveSum(in[threadIdx.x], scans[threadIdx.x]);
}
struct Odd {
  __host__ __device__ bool operator()(int x) const { return x & 1; }
};

template <class F>
void withStorage(F call) {
  size_t bytes = 0;
  void* storage = nullptr;
  OK(call(storage, bytes));
  OK(cudaMalloc(&storage, bytes));
  OK(call(storage, bytes));
  SYNC();
  OK(cudaFree(storage));
}
#define DEVICE(algorithm, ...) \
  withStorage([&](void* storage, size_t& bytes) { return cub::algorithm(storage, bytes, __VA_ARGS__); })

int main() {
  const int most = 200003;
  int *in = randomArray<int>(most, 1000), *out = managed<int>(most), *other = managed<int>(most);
  std::vector<int> scan(most), want;
  std::partial_sum(in, in + most, scan.begin());
  auto check = [&](int n) {
    SYNC();
    EXPECT(other[0] == scan[n - 1] && std::equal(out, out + n, scan.begin()));
    std::fill_n(out, n, 0);
  };
  warpLevel<32><<<1, 32>>>(in, other, out);
  check(32);
  warpLevel<8><<<1, 32>>>(in, other, out);
  check(8);
  warpLevel<11><<<1, 32>>>(in, other, out);
  check(11);
  blockLevel<cub::BLOCK_REDUCE_WARP_REDUCTIONS, cub::BLOCK_SCAN_WARP_SCANS><<<1, 160>>>(in, other, out);
  check(160);
  blockLevel<cub::BLOCK_REDUCE_RAKING, cub::BLOCK_SCAN_RAKING><<<1, 160>>>(in, other, out);
  check(160);
  blockLevel<cub::BLOCK_REDUCE_RAKING_COMMUTATIVE_ONLY, cub::BLOCK_SCAN_RAKING_MEMOIZE>
      <<<1, 160>>>(in, other, out);
  check(160);

  auto *keys = randomArray<long long>(most, ~0ull), *sorted = managed<long long>(most),
       *position = managed<long long>(1);
  for (int n : {1, 777, most}) {
    DEVICE(DeviceReduce::Sum, in, other, n);
    DEVICE(DeviceScan::InclusiveSum, in, out, n);
    check(n);
    DEVICE(DeviceReduce::ArgMin, in, out, position, n);
    EXPECT(*position == std::min_element(in, in + n) - in && *out == in[*position]);
    DEVICE(DeviceSelect::If, in, out, other, n, Odd{});
    want.clear();
    std::copy_if(in, in + n, std::back_inserter(want), Odd{});
    EXPECT(want == std::vector<int>(out, out + *other));
    DEVICE(DeviceHistogram::HistogramEven, in, out, 101, 0, 1000, n);
    want.assign(100, 0);
    std::for_each(in, in + n, [&](int x) { ++want[x / 10]; });
    EXPECT(std::equal(want.begin(), want.end(), out));
    DEVICE(DeviceRadixSort::SortPairs, keys, sorted, in, out, n);
    want.resize(n);
    std::iota(want.begin(), want.end(), 0);
    std::sort(want.begin(), want.end(), [&](int a, int b) { return keys[a] < keys[b]; });
    for (int k = 0; k < n; ++k) EXPECT(sorted[k] == keys[want[k]] && out[k] == in[want[k]]);
  }
}
