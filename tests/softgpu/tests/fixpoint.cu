// One warp per problem narrows bit-set domains on a torus to arc consistency, in dynamic shared memory.
#include "test.h"

using Set = unsigned long long;
constexpr int side = 16, cells = side * side, warps = 4;
__constant__ Set allowed[4][64];  // [direction][tile]: tiles that may lie in that direction

__host__ __device__ Set revise(const Set* domains, int cell, const Set (*rules)[64]) {
  Set domain = domains[cell];
  for (int d = 0; d < 4; ++d) {
    int x = (cell + (d == 0) - (d == 1) + side) % side, y = (cell / side + (d == 2) - (d == 3) + side) % side;
    Set support = 0;
    for (Set rest = domains[y * side + x]; rest; rest &= rest - 1)
#ifdef __CUDA_ARCH__
      support |= rules[d ^ 1][__ffsll(rest) - 1];
#else
      support |= rules[d ^ 1][__builtin_ctzll(rest)];
#endif
    domain &= support;
  }
  return domain;
}

__global__ void propagate(Set* all, int problems, int* next) {
  extern __shared__ Set shared[];
  int lane = threadIdx.x % 32;
  Set* domains = shared + threadIdx.x / 32 * cells;
  for (int p; (p = __shfl_sync(~0u, lane ? 0 : atomicAdd(next, 1), 0)) < problems;) {
    for (int c = lane; c < cells; c += 32) domains[c] = all[p * cells + c];
    for (bool changed = true; __any_sync(~0u, changed);) {
      changed = false;
      for (int c = lane; c < cells; c += 32) {
        __syncwarp();
        Set narrowed = revise(domains, c, allowed);
        __syncwarp();
        changed |= narrowed != domains[c];
        domains[c] = narrowed;
      }
    }
    for (int c = lane; c < cells; c += 32) all[p * cells + c] = domains[c];
  }
}

int main(int argc, char** argv) {
  int problems = argc > 1 ? atoi(argv[1]) : 24;
  Set rules[4][64] = {}, *device;
  for (int d = 0; d < 4; ++d)  // tiles are heights; neighbours differ by at most 2
    for (int t = 0; t < 64; ++t) rules[d][t] = t < 2 ? 31 >> (2 - t) : 31ull << (t - 2);
  std::vector<Set> want(problems * cells, ~0ull), got(want.size());
  std::mt19937 random;
  for (int k = 0; k < problems * 3; ++k) want[k / 3 * cells + random() % cells] = 1ull << (28 + random() % 6);
  size_t bytes = want.size() * sizeof(Set);
  OK(cudaMemcpyToSymbol(allowed, rules, sizeof rules));
  OK(cudaMalloc(&device, bytes));
  OK(cudaMemcpy(device, want.data(), bytes, cudaMemcpyHostToDevice));
  propagate<<<(problems + 7) / 8, warps * 32, warps * cells * sizeof(Set)>>>(device, problems,
                                                                             managed<int>(1));
  OK(cudaMemcpy(got.data(), device, bytes, cudaMemcpyDeviceToHost));
  for (Set* domains = want.data(); domains != want.data() + want.size(); domains += cells)
    for (bool changed = true; changed;) {
      changed = false;
      for (int c = 0; c < cells; ++c) {
        Set s = revise(domains, c, rules);
        changed |= s != domains[c];
        domains[c] = s;
      }
    }
  EXPECT(got == want && std::count(got.begin(), got.end(), 0) < got.size());
}
