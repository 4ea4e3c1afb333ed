#include "../test.h"
extern __device__ int factor;
__device__ int mirror(int x);
void fillInLibrary(int* p);
static __global__ void kernel(int* p) { p[threadIdx.x] = mirror(p[threadIdx.x]) * factor; }

int main() {
  int* p = managed<int>(32);
  fillInLibrary(p);
  kernel<<<1, 32>>>(p);
  SYNC();
  for (int k = 0; k < 32; ++k) EXPECT(p[k] == (831 - k) * 3);
}
