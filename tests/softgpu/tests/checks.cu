// Programs that are wrong on purpose, and kernels whose counts are known. argv[1] picks one.
#include <cassert>
#include <string>
#include "test.h"

__global__ void store(int* p, int k) { p[k] = 1; }
__global__ void __launch_bounds__(64) bounded() {}
__global__ void sharedStore(int* p, int k) {
  __shared__ volatile int s[8];
  s[k] = 1;
  *p = s[k & 1];
}
__global__ void localStore(int* p, int k) {
  volatile int a[8];
  a[k] = 1;
  *p = a[k & 1];
}
__global__ void splitBarrier() {
  if (threadIdx.x < 32)
    asm volatile("bar.sync 1;");
  else
    __syncthreads();
}
__global__ void divergentBarrier(int* p) {
  if (threadIdx.x & 1)
    asm volatile("bar.sync 0; // odd");
  else
    *p = __syncthreads_count(1);
}
__global__ void missingLanes(int* p) {
  if (threadIdx.x < 16) *p = __ballot_sync(~0u, 1);
  __syncthreads();
}
__global__ void outsideMask(int* p) { *p = __ballot_sync(0xffff, 1); }
__global__ void spin(volatile int* p) {
  while (!*p) {
  }
}
__global__ void race(int* p, int by) {
  __shared__ int s[64];
  s[threadIdx.x] = threadIdx.x;
  p[threadIdx.x] = s[threadIdx.x ^ by];
}
__global__ void overwrite(int* p) {
  __shared__ int s[64];
  s[threadIdx.x] = 1;
  __syncthreads();
  p[threadIdx.x] = s[63 - threadIdx.x];
  s[threadIdx.x] = *p + 1;
}
__global__ void asserts(int k) { assert(k == 1); }
__global__ void traps() { __trap(); }
__global__ void unknown() { asm volatile("pmevent 1;"); }
__global__ void order(int* p) {
  __shared__ volatile int fresh[1];
  int t = blockIdx.x * blockDim.x + threadIdx.x;
  if (!atomicAdd(p + t * (t >> 20), 1)) {
    p[1] = blockIdx.x;
    p[2] = threadIdx.x / 32;
    p[3] = threadIdx.x % 32;
    p[4] = fresh[0];
  }
}
__constant__ int table[4];
__global__ void counted(int* p, int stride) {
  __shared__ int s[64 * 8];
  s[threadIdx.x * stride] = p[threadIdx.x * stride];
  __syncthreads();
  atomicAdd(p + threadIdx.x, s[0] + table[threadIdx.x % 4]);
}

int main(int, char** argv) {
  std::string name = argv[1];
  int *p, *q, host[1024] = {};
  OK(cudaMalloc(&p, sizeof host));
  OK(cudaMemset(p, 0, 16));
  if (name == "global") store<<<1, 1>>>(p, 1024);
  if (name == "freed") {
    cudaFree(p);
    store<<<1, 1>>>(p, 0);
  }
  if (name == "misaligned") store<<<1, 1>>>((int*)((char*)p + 2), 0);
  if (name == "pageable") store<<<1, 1>>>(host, 0);
  if (name == "other-device") {
    OK(cudaSetDevice(1));
    store<<<1, 1>>>(p, 0);
  }
  if (name == "shared") sharedStore<<<1, 1>>>(p, 8);
  if (name == "local") localStore<<<1, 1>>>(p, 8);
  if (name == "host-dereference") return *(volatile int*)p;
  if (name == "copy") cudaMemcpy(p + 1, host, sizeof host, cudaMemcpyHostToDevice);
  if (name == "threads") store<<<1, 1025>>>(p, 0);
  if (name == "grid") store<<<dim3(1, 65536), 1>>>(p, 0);
  if (name == "opt-in") store<<<1, 1, 49153>>>(p, 0);
  if (name == "bounds") bounded<<<1, 65>>>();
  if (name == "barrier") splitBarrier<<<1, 64>>>();
  if (name == "divergent-barrier") divergentBarrier<<<1, 32>>>(p);
  if (name == "collective") missingLanes<<<1, 32>>>(p);
  if (name == "mask") outsideMask<<<1, 32>>>(p);
  if (name == "spin") spin<<<100, 64>>>(p);
  if (name == "block-race") race<<<1, 64>>>(p, 32);
  if (name == "warp-race") race<<<1, 32>>>(p, 1);
  if (name == "overwrite") overwrite<<<1, 64>>>(p);
  if (name == "assert") asserts<<<1, 1>>>(0);
  if (name == "trap") traps<<<1, 1>>>();
  if (name == "instruction") unknown<<<1, 1>>>();
  if (name == "api") {
    cudaGraph_t graph;
    cudaGraphCreate(&graph, 0);
  }
  if (name == "allocate") cudaMalloc(&q, 1 << 20);
  if (name == "counts") {
    cudaMemcpy(p, host, 4096, cudaMemcpyHostToDevice);
    counted<<<3, 64>>>(p, 8);
  }
  if (name == "order") {
    order<<<8, 256>>>(p);
    cudaMemcpy(host, p, 24, cudaMemcpyDeviceToHost);
    return !printf("%d %d %d %d %d\n", host[1], host[2], host[3], host[4], host[5]);
  }
  const char *atOnce = cudaGetErrorName(cudaGetLastError()),
             *atSync = cudaGetErrorName(cudaDeviceSynchronize());
  printf("at once %s, at sync %s, later %s\n", atOnce, atSync, cudaGetErrorName(cudaMalloc(&q, 4)));
}
