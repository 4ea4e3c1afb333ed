// Shared by the test programs: managed arrays, random inputs and EXPECT.
#pragma once
#include <cuda_runtime.h>
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <vector>

#define EXPECT(...) \
  ((__VA_ARGS__) ? void() : (printf("%s:%d: failed: %s\n", __FILE__, __LINE__, #__VA_ARGS__), exit(1)))
#define OK(...) EXPECT((__VA_ARGS__) == cudaSuccess)
#define SYNC() (OK(cudaGetLastError()), OK(cudaDeviceSynchronize()))

template <class T>
T* managed(size_t n) {  // zeroed
  T* p;
  OK(cudaMallocManaged(&p, n * sizeof(T)));
  std::fill_n(p, n, T{});
  return p;
}
template <class T>
T* randomArray(size_t n, unsigned long long below) {
  static std::mt19937_64 random;
  T* p = managed<T>(n);
  std::generate_n(p, n, [&] { return random() % below; });
  return p;
}
