// Thrust algorithms against the standard library.
#include <thrust/copy.h>
#include <thrust/device_vector.h>
#include <thrust/extrema.h>
#include <thrust/remove.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include "test.h"

struct Scramble {
  __host__ __device__ int operator()(int x) const { return x * 2654435761u >> 12; }
};
struct Third {
  __host__ __device__ bool operator()(int x) const { return x % 3 == 0; }
};
struct ByLowBits {
  __host__ __device__ bool operator()(int a, int b) const { return (a & 255) < (b & 255); }
};

int main() {
  for (int n : {5, 60001}) {
    thrust::device_vector<int> device(n), picked(n);
    std::vector<int> host(n), want;
    auto same = [](const thrust::device_vector<int>& a, const std::vector<int>& b) {
      std::vector<int> copy(b.size());
      thrust::copy_n(a.begin(), b.size(), copy.begin());
      return copy == b;
    };
    thrust::fill(device.begin(), device.end(), 7);
    EXPECT(thrust::reduce(device.begin(), device.end()) == 7 * n);
    thrust::sequence(device.begin(), device.end(), 1);
    std::iota(host.begin(), host.end(), 1);
    EXPECT(same(device, host));
    thrust::transform(device.begin(), device.end(), device.begin(), Scramble{});
    std::transform(host.begin(), host.end(), host.begin(), Scramble{});
    EXPECT(same(device, host));
    EXPECT(thrust::reduce(device.begin(), device.end(), 0.0) ==
           std::accumulate(host.begin(), host.end(), 0.0));
    EXPECT(thrust::min_element(device.begin(), device.end()) - device.begin() ==
           std::min_element(host.begin(), host.end()) - host.begin());
    std::copy_if(host.begin(), host.end(), std::back_inserter(want), Third{});
    EXPECT(thrust::copy_if(device.begin(), device.end(), picked.begin(), Third{}) - picked.begin() ==
               want.size() &&
           same(picked, want));
    device.erase(thrust::remove_if(device.begin(), device.end(), Third{}), device.end());
    host.erase(std::remove_if(host.begin(), host.end(), Third{}), host.end());
    EXPECT(device.size() == host.size() && same(device, host));
    thrust::stable_sort(device.begin(), device.end(), ByLowBits{});
    std::stable_sort(host.begin(), host.end(), ByLowBits{});
    EXPECT(same(device, host));
    thrust::sort(device.begin(), device.end());
    std::sort(host.begin(), host.end());
    EXPECT(same(device, host));
  }
}
