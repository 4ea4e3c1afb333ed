// Instructions, control flow, collectives and the rest of the runtime, against host results.
#include <cooperative_groups.h>
#include <cooperative_groups/reduce.h>
#include <cooperative_groups/scan.h>
#define QUALIFIERS static inline __host__ __device__  // makes cuRAND's generators callable on the host too
#include <curand_kernel.h>
#include <cuda/atomic>
#include <cuda/std/bit>
#include "test.h"
namespace cg = cooperative_groups;
using u32 = unsigned;
using u64 = unsigned long long;
#define BOTH __host__ __device__
#ifdef __CUDA_ARCH__
#define EITHER(device, host) (device)
#else
#define EITHER(device, host) (host)
#endif

struct Mixed {
  char tag[3];
  short s;
  double d;
};
BOTH __noinline__ Mixed recurse(Mixed m, int n) {
  if (n < 2) return m;
  m.tag[n % 3] += n;
  m.s += recurse(m, n - 2).tag[1];
  m.d += n;
  return recurse(m, n - 1);
}
BOTH __noinline__ u64 twice(u64 x) { return x * 2; }
BOTH __noinline__ u64 flip(u64 x) { return ~x; }
template <class T>
BOTH u64 integers(T a, T b) {
  T odd = b | 1, n = b & (sizeof(T) * 8 - 1);
  return u64(T(u64(a) * b)) + u64(odd == T(-1) ? 0 : a / odd) * 3 + u64(odd == T(-1) ? 0 : a % odd) * 5 +
         u64(a >> n) * 7 + u64(T(u64(a) << n)) * 11 + u64(a < b ? a : b) * 13 + u64(a / 7) * 17 + (a >= b);
}

// Writes `results` values, each of which must be the same on the host and on the device.
constexpr int results = 27;
BOTH void compute(u64 a, u64 b, u64* out) {
  namespace bits = cuda::std;
  u32 x = a, y = b;
  *out++ = integers<signed char>(a, b);
  *out++ = integers<short>(a, b);
  *out++ = integers<unsigned short>(a, b);
  *out++ = integers<int>(a, b);
  *out++ = integers<u32>(a, b);
  *out++ = integers<long long>(a, b);
  *out++ = integers<u64>(a, b);
  *out++ = bits::popcount(a) + 100 * bits::countl_zero(a) + 10000 * bits::countr_zero(x) +
           (u64(bits::rotl(x, y & 31)) << 32);
  *out++ = (__int128(a) * (long long)b + (__int128(b) << 63)) >> 40;
  *out++ = ((unsigned __int128)a << 37) / (b | 1);
  u64 reversed = 0, third = ~0u;
  for (int k = 0, seen = 0; k < 64; ++k) {
    reversed |= (a >> k & 1) << (63 - k);
    third = k < 32 && x >> k & 1 && ++seen == 3 ? k : third;
  }
  *out++ = EITHER(__brevll(a) + __brev(x), reversed + (reversed >> 32));
  *out++ = EITHER(__fns(x, 0, 3), third);
  *out++ = EITHER(__byte_perm(x, y, 0x7250), (x & 0xff00ff) | (y & 0xff00ff00));
  *out++ = EITHER(__mul24(x, y), int(u32(int(x << 8) >> 8) * u32(int(y << 8) >> 8)));
  *out++ = EITHER(__funnelshift_r(x, y, y), u32((u64(y) << 32 | x) >> (y & 31)));
  *out++ = (a >> 13 & 0x7ff) + (int(x << 5) >> 20);
  *out++ = EITHER(__vsadu4(x, y),
                  abs(int(x & 255) - int(y & 255)) + abs(int(x >> 8 & 255) - int(y >> 8 & 255)) +
                      abs(int(x >> 16 & 255) - int(y >> 16 & 255)) + abs(int(x >> 24) - int(y >> 24)));
  float f = int(x) / 1024.f, g = float(y >> 8) + 1;
  *out++ = bits::bit_cast<u32>(fmaf(f, g, sqrtf(g)) / g);
  *out++ = bits::bit_cast<u64>(fma(double(a), 1e-3, sqrt(double(b))) / g);
  *out++ = (long long)floorf(f) + 3 * (long long)rint(f * 0.5) + 5 * int(fminf(ceilf(f), g)) + (f < g);
  *out++ = fabs(exp(log(g)) / g - 1) < 1e-5 &&
           fabs(sin(double(f)) * sin(double(f)) + cos(double(f)) * cos(double(f)) - 1) < 1e-12;
  *out++ = EITHER(__float_as_uint(__uint2float_rz(x)),
                  bits::bit_cast<u32>(float(x & ~0u << std::max(0, 8 - bits::countl_zero(x)))));
  Mixed m = recurse({{1, 2, 3}, short(x), 0.5}, y % 7);
  u64 (*volatile pointer)(u64) = x & 1 ? twice : flip;
  *out++ = m.tag[x % 3] + m.s + (long long)(m.d * 2);
  *out++ = pointer(b);
  u32 table[19];
  for (u32 k = 0; k < 19; ++k) table[k] = k * x;
  for (u32 k = 0; k < y % 23; ++k) {
    switch ((x >> k) % 6) {
      case 0:
        table[k % 19] ^= y;
        continue;
      case 1:
        if (k > 15) goto done;
        break;
      case 2:
        y += table[y % 19];
        [[fallthrough]];
      case 3:
        x ^= y >> 3;
        break;
      default:
        while (x % 3) x /= 2;
    }
  }
done:
  *out++ = table[y % 19] + x;
  curandStatePhilox4_32_10_t state;
  curand_init(a, y, x % 9, &state);
  *out++ = curand(&state);
  *out++ = curand_uniform(&state) * 16;
}
__global__ void computeAll(const u64* in, u64* out) {
  int t = blockIdx.x * blockDim.x + threadIdx.x;
  compute(in[2 * t], in[2 * t + 1], out + t * results);
}

__managed__ int failedLine;
__device__ int primes[] = {2, 3, 5}, *lastPrime = primes + 2, lock, guarded;
#define VERIFY(...) \
  if (!(__VA_ARGS__)) failedLine = __LINE__

__global__ void collectives(int* counter) {  // 2 blocks of 16 x 5 threads
  __shared__ int shared[80];
  int t = threadIdx.y * 16 + threadIdx.x, lane = t % 32, got;
  u32 live = __ballot_sync(~0u, true);
  VERIFY(live == (t < 64 ? ~0u : 0xffff) && *lastPrime == 5);
  if (lane & 1)
    got = __shfl_xor_sync(live, t * 2, 1) - 1;  // two branches meet at different instructions
  else
    got = __shfl_xor_sync(live, t + 1, 1) / 2;
  VERIFY(got == (t ^ 1));
  for (int k = 0; k < lane; ++k) atomicAdd(&shared[t], 1);
  VERIFY(__activemask() == live);
  VERIFY(__match_any_sync(live, u64(lane % 4) << 40) == (0x11111111u << lane % 4 & live) &&
         __match_all_sync(live, 4, &got) == live && got);
  VERIFY(__syncthreads_count(t % 8 == 0) == 10 && __syncthreads_or(t == 79) && !__syncthreads_and(t));
  auto tile = cg::tiled_partition<8>(cg::this_thread_block());
  VERIFY(cg::reduce(tile, t, cg::plus<int>()) == t / 8 * 64 + 28 && cg::inclusive_scan(tile, 1) == t % 8 + 1);
  VERIFY(cg::reduce(tile, -t, cg::less<int>()) == -(t | 7));
  if (lane % 3 == 0) {
    auto group = cg::coalesced_threads();
    VERIFY(group.shfl(lane, 1) == 3 && group.thread_rank() == lane / 3);
  }
  asm("{ .reg .pred p; .reg .b32 n; mov.b32 n, %1; mov.b32 %0, 0; again: add.s32 %0, %0, 2; sub.s32 n, n, 1; "
      "setp.gt.s32 p, n, 0; @p bra again; }"
      : "=r"(got)
      : "r"(t + 1));
  VERIFY(got == 2 * t + 2);
  asm("{ cases: .branchtargets a, b; brx.idx %1, cases; a: mov.b32 %0, 7; bra end; b: mov.b32 %0, 9; end: }"
      : "=r"(got)
      : "r"(t & 1));
  VERIFY(got == (t & 1 ? 9 : 7));
  *(t & 1 ? &shared[t] : counter + 1 + t) = t;  // one generic store, two spaces
  VERIFY(t & 1 ? shared[t] == t : counter[1 + t] == t);
  // A lock contended within a warp.
  while (atomicCAS(&lock, 0, 1)) {
  }
  __threadfence();
  ++*(volatile int*)&guarded;
  __threadfence();
  atomicExch(&lock, 0);
  cuda::atomic_ref<int, cuda::thread_scope_device>(*counter).fetch_add(1);
  cg::this_grid().sync();
  VERIFY(*counter == 160 && guarded == 160);
  if (t + blockIdx.x == 0) printf("%s %5.2f %lld %c%%\n", "printed", 1.5f, -1ll << 40, 'x');
}

__global__ void wideTiles() {
#if __CUDA_ARCH__ >= 800
  VERIFY(cg::reduce(cg::tiled_partition<64>(cg::this_thread_block()), threadIdx.x + 0, cg::greater<u32>()) ==
         (threadIdx.x | 63));
#endif
}
__global__ void waitForLast(volatile int* flag) {
  if (blockIdx.x == gridDim.x - 1) *flag = 1;
  while (!*flag) {
  }
}
__global__ void useShared(int* out, int n) {
  extern __shared__ int s[];
  s[n - 1] = 5;
  *out = s[n - 1];
}

void checkInstructions() {
  const int threads = 3 * 333;
  u64 *in = randomArray<u64>(2 * threads, ~0ull), *out = managed<u64>(threads * results), want[results];
  const u64 edges[] = {0, 1, ~0ull, 1u << 31, 1ull << 63, 0x7fffffff, 32, 0x8080};
  for (int k = 0; k < 64; ++k) {
    in[2 * k] = edges[k / 8];
    in[2 * k + 1] = edges[k % 8];
  }
  computeAll<<<3, 333>>>(in, out);
  SYNC();
  for (int t = 0; t < threads; ++t) {
    compute(in[2 * t], in[2 * t + 1], want);
    for (int k = 0; k < results; ++k)
      EXPECT(out[t * results + k] == want[k] || !printf("result %d of input %d\n", k, t));
  }
}

void checkCooperation() {
  int* counter = managed<int>(81);
  void* args[] = {&counter};
  OK(cudaLaunchCooperativeKernel((void*)collectives, 2, dim3(16, 5), args));
  wideTiles<<<2, 128>>>();
  SYNC();
  EXPECT(!failedLine || !printf("line %d\n", failedLine));
  waitForLast<<<300, 64>>>(managed<int>(1));
  SYNC();
}

void checkRuntime() {
  int *pinned, *mapped, *device;
  int grid[3][4] = {};
  int blocks;
  cudaStream_t stream;
  cudaEvent_t event;
  size_t pitch;
  OK(cudaStreamCreate(&stream));
  OK(cudaEventCreate(&event));
  OK(cudaHostAlloc(&pinned, 4, cudaHostAllocMapped));
  OK(cudaHostGetDevicePointer(&mapped, pinned, 0));
  OK(cudaFuncSetAttribute(useShared, cudaFuncAttributeMaxDynamicSharedMemorySize, 99 << 10));
  useShared<<<1, 1, 99 << 10, stream>>>(mapped, 99 << 8);
  OK(cudaEventRecord(event, stream));
  OK(cudaEventSynchronize(event));
  EXPECT(*pinned == 5);
  OK(cudaMallocPitch(&device, &pitch, 12, 3));
  OK(cudaMemset2DAsync(device, pitch, 1, 12, 3, stream));
  OK(cudaMemcpy2D(grid, 16, device, pitch, 12, 3, cudaMemcpyDeviceToHost));
  EXPECT(grid[2][2] == 0x01010101 && !grid[2][3]);
  OK(cudaMemcpyFromSymbol(grid, primes, 4, 4));
  EXPECT(**grid == 3);
  cudaPointerAttributes attributes;
  OK(cudaPointerGetAttributes(&attributes, device + 1));
  EXPECT(attributes.type == cudaMemoryTypeDevice);
  OK(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, useShared, 128, 30 << 10));
  EXPECT(blocks == 3);
  OK(cudaMallocAsync(&device, 1 << 30, stream));
  useShared<<<1, 1, 4, stream>>>(device + 77777777, 1);
  OK(cudaFreeAsync(device, stream));
  SYNC();
}

int main() {
  checkInstructions();
  checkCooperation();
  checkRuntime();
}
