// Launches, function attributes and occupancy.
#include "runtime.h"

namespace {
struct Configuration {
  dim3 grid, block;
  size_t shared;
  cudaStream_t stream;
};
thread_local Configuration pushed[16];  // nested when a launch's arguments launch kernels themselves
thread_local int pushedCount;

#define FIND_KERNEL(function)            \
  Kernel* kernel = findKernel(function); \
  REQUIRE(kernel, cudaErrorInvalidDeviceFunction)

u32 maxThreads(const Kernel& kernel) {
  u32 threads = model::threadsPerBlock;
  while (!kernel.blocksPerSm(threads, 0) && threads > 32) threads -= 32;
  return kernel.routine.maxThreads ? std::min(threads, kernel.routine.maxThreads) : threads;
}

cudaError_t launch(const void* function, Configuration config, void** args, bool cooperative = false) {
  ENTER_AS("cudaLaunchKernel");
  FIND_KERNEL(function);
  REQUIRE_STREAM(config.stream);
  auto refuse = [&](cudaError_t error, const std::string& why) {
    note(format("launch <<<(%u,%u,%u), (%u,%u,%u), %zu>>> of %s refused: %s", config.grid.x, config.grid.y,
                config.grid.z, config.block.x, config.block.y, config.block.z, config.shared,
                demangle(kernel->routine.name).c_str(), why.c_str()));
    return fail(error);
  };
  u64 threads = u64(config.block.x) * config.block.y * config.block.z;
  u64 blocks = u64(config.grid.x) * config.grid.y * config.grid.z;
  const u32* required = kernel->routine.requiredThreads;
  if (!threads || threads > model::threadsPerBlock || config.block.z > 64)
    return refuse(cudaErrorInvalidConfiguration, "bad block size");
  if (!blocks || config.grid.x > INT32_MAX || config.grid.y > 65535 || config.grid.z > 65535)
    return refuse(cudaErrorInvalidConfiguration, "bad grid size");
  if ((kernel->routine.maxThreads && threads > kernel->routine.maxThreads) ||
      (required[0] &&
       (config.block.x != required[0] || config.block.y != required[1] || config.block.z != required[2])))
    return refuse(cudaErrorInvalidValue, "block size breaks the kernel's launch bounds");
  if (config.shared > kernel->maxDynamicShared)
    return refuse(
        cudaErrorInvalidValue,
        format("dynamic shared memory is limited to %u bytes (cudaFuncAttributeMaxDynamicSharedMemorySize)",
               kernel->maxDynamicShared));
  if (threads > maxThreads(*kernel))
    return refuse(cudaErrorLaunchOutOfResources,
                  format("too many threads for %u registers each", kernel->registers));
  if (cooperative && blocks > model::multiprocessors * kernel->blocksPerSm(threads, config.shared))
    return refuse(cudaErrorCooperativeLaunchTooLarge, "the blocks cannot all be resident");
  cudaError_t& pendingFault = devices[currentDevice].pendingFault;
  if (pendingFault) return cudaSuccess;  // the device is dead, but the host does not know yet

  Launch run{*kernel,
             config.grid,
             config.block,
             u32(kernel->staticShared + config.shared),
             std::vector<u8>(kernel->paramBytes),
             stats.kernels[std::string(kernel->routine.name)]};
  for (size_t n = 0; n < kernel->params.size(); ++n)
    memcpy(&run.params[kernel->params[n].offset], args[n], kernel->params[n].size);
  constexpr u64 workspaceBytes = 64;  // holds the grid barrier
  Region* workspace = cooperative ? allocate(Memory::Variable, workspaceBytes, currentDevice) : nullptr;
  if (workspace) {
    memset(workspace->bytes, 0, workspaceBytes);
    run.gridWorkspace = workspace->base;
  }
  pendingFault = runGrid(run);
  if (workspace) release(workspace);
  return cudaSuccess;
}

}  // namespace

EXPORT unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, size_t shared, cudaStream_t stream) {
  pushed[pushedCount++ & 15] = {grid, block, shared, stream};
  return 0;
}
EXPORT cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, size_t* shared, cudaStream_t* stream) {
  const Configuration& config = pushed[--pushedCount & 15];
  *grid = config.grid;
  *block = config.block;
  *shared = config.shared;
  *stream = config.stream;
  return cudaSuccess;
}

#if CUDART_VERSION >= 12010
// A kernel handle is simply the address of the host stub.
EXPORT cudaError_t __cudaGetKernel(cudaKernel_t* kernel, const void* f) {
  *kernel = cudaKernel_t(f);
  return cudaSuccess;
}
cudaError_t cudaGetKernel(cudaKernel_t* kernelPtr, const void* entryFuncAddr) {
  return __cudaGetKernel(kernelPtr, entryFuncAddr);
}
EXPORT cudaError_t __cudaLaunchKernel(cudaKernel_t kernel, dim3 grid, dim3 block, void** args, size_t shared,
                                      cudaStream_t stream) {
  return launch(kernel, {grid, block, shared, stream}, args);
}
#endif

cudaError_t cudaLaunchKernel(const void* func, dim3 gridDim, dim3 blockDim, void** args, size_t sharedMem,
                             cudaStream_t stream) {
  return launch(func, {gridDim, blockDim, sharedMem, stream}, args);
}
cudaError_t cudaLaunchCooperativeKernel(const void* func, dim3 gridDim, dim3 blockDim, void** args,
                                        size_t sharedMem, cudaStream_t stream) {
  ENTER;
  return launch(func, {gridDim, blockDim, sharedMem, stream}, args, true);
}
cudaError_t cudaLaunchKernelExC(const cudaLaunchConfig_t* config, const void* func, void** args) {
  ENTER;
  bool cooperative = false;
  for (u32 n = 0; n < config->numAttrs; ++n) {
    switch (config->attrs[n].id) {
      case cudaLaunchAttributeCooperative:
        cooperative = config->attrs[n].val.cooperative;
        break;
      case cudaLaunchAttributeIgnore:
      case cudaLaunchAttributePriority:
      case cudaLaunchAttributeAccessPolicyWindow:
      case cudaLaunchAttributeProgrammaticStreamSerialization:
#if CUDART_VERSION >= 12080
      case cudaLaunchAttributePreferredSharedMemoryCarveout:
#endif
        break;  // scheduling hints
      default:
        fatal(format("unsupported runtime API: cudaLaunchKernelExC with attribute %d", config->attrs[n].id));
    }
  }
  return launch(func, {config->gridDim, config->blockDim, config->dynamicSmemBytes, config->stream}, args,
                cooperative);
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attr, const void* func) {
  ENTER;
  FIND_KERNEL(func);
  *attr = {};
  attr->sharedSizeBytes = kernel->staticShared;
  attr->localSizeBytes = kernel->function(kernel->routine).localBytes;
  attr->maxThreadsPerBlock = maxThreads(*kernel);
  attr->numRegs = kernel->registers;
  attr->ptxVersion = kernel->routine.unit->target;
  attr->binaryVersion = model::arch;
  attr->maxDynamicSharedSizeBytes = kernel->maxDynamicShared;
  attr->preferredShmemCarveout = -1;
  return cudaSuccess;
}
cudaError_t cudaFuncSetAttribute(const void* func, cudaFuncAttribute attr, int value) {
  ENTER;
  FIND_KERNEL(func);
  if (attr == cudaFuncAttributePreferredSharedMemoryCarveout) return cudaSuccess;
  REQUIRE_VALUE(attr == cudaFuncAttributeMaxDynamicSharedMemorySize && value >= 0 &&
                value + kernel->staticShared <= model::sharedOptIn);
  kernel->maxDynamicShared = value;
  return cudaSuccess;
}
cudaError_t cudaFuncSetCacheConfig(const void* func, cudaFuncCache /*cacheConfig*/) {
  ENTER;
  FIND_KERNEL(func);
  return cudaSuccess;
}
cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* numBlocks, const void* func,
                                                                   int blockSize, size_t dynamicSMemSize,
                                                                   unsigned /*flags*/) {
  ENTER;
  FIND_KERNEL(func);
  REQUIRE_VALUE(numBlocks && blockSize > 0);
  *numBlocks = u32(blockSize) <= maxThreads(*kernel) ? kernel->blocksPerSm(blockSize, dynamicSMemSize) : 0;
  return cudaSuccess;
}
cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* numBlocks, const void* func, int blockSize,
                                                          size_t dynamicSMemSize) {
  ENTER;
  return cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(numBlocks, func, blockSize, dynamicSMemSize,
                                                                0);
}
cudaError_t cudaOccupancyAvailableDynamicSMemPerBlock(size_t* dynamicSmemSize, const void* func,
                                                      int numBlocks, int blockSize) {
  ENTER;
  FIND_KERNEL(func);
  REQUIRE_VALUE(numBlocks > 0 && kernel->blocksPerSm(blockSize, 0) >= u32(numBlocks));
  *dynamicSmemSize = std::min(kernel->maxDynamicShared, model::sharedPerSm / numBlocks / 128 * 128 -
                                                            model::sharedReserved - kernel->staticShared);
  return cudaSuccess;
}
