// Device selection, properties, limits and peer access.
#include "runtime.h"

Device devices[model::maxDevices];
thread_local int currentDevice;
std::recursive_mutex apiMutex;

// clang-format off
// X(attribute, cudaDeviceProp field, value)
#define PROPERTIES(X) \
  X(ComputeCapabilityMajor, major, model::arch / 10) \
  X(ComputeCapabilityMinor, minor, model::arch % 10) \
  X(WarpSize, warpSize, 32) \
  X(MultiProcessorCount, multiProcessorCount, model::multiprocessors) \
  X(MaxThreadsPerBlock, maxThreadsPerBlock, model::threadsPerBlock) \
  X(MaxBlockDimX, maxThreadsDim[0], 1024) \
  X(MaxBlockDimY, maxThreadsDim[1], 1024) \
  X(MaxBlockDimZ, maxThreadsDim[2], 64) \
  X(MaxGridDimX, maxGridSize[0], INT32_MAX) \
  X(MaxGridDimY, maxGridSize[1], 65535) \
  X(MaxGridDimZ, maxGridSize[2], 65535) \
  X(MaxThreadsPerMultiProcessor, maxThreadsPerMultiProcessor, model::threadsPerSm) \
  X(MaxBlocksPerMultiprocessor, maxBlocksPerMultiProcessor, model::blocksPerSm) \
  X(MaxSharedMemoryPerBlock, sharedMemPerBlock, model::sharedDefault) \
  X(MaxSharedMemoryPerBlockOptin, sharedMemPerBlockOptin, model::sharedOptIn) \
  X(MaxSharedMemoryPerMultiprocessor, sharedMemPerMultiprocessor, model::sharedPerSm) \
  X(ReservedSharedMemoryPerBlock, reservedSharedMemPerBlock, model::sharedReserved) \
  X(MaxRegistersPerBlock, regsPerBlock, model::registersPerSm) \
  X(MaxRegistersPerMultiprocessor, regsPerMultiprocessor, model::registersPerSm) \
  X(TotalConstantMemory, totalConstMem, 65536) \
  X(MaxPitch, memPitch, INT32_MAX) \
  X(TextureAlignment, textureAlignment, 512) \
  X(L2CacheSize, l2CacheSize, 6 << 20) \
  X(GlobalMemoryBusWidth, memoryBusWidth, 384) \
  X(AsyncEngineCount, asyncEngineCount, 2) \
  X(CanMapHostMemory, canMapHostMemory, 1) \
  X(UnifiedAddressing, unifiedAddressing, 1) \
  X(ManagedMemory, managedMemory, 1) \
  X(ConcurrentManagedAccess, concurrentManagedAccess, 1) \
  X(ConcurrentKernels, concurrentKernels, 1) \
  X(CooperativeLaunch, cooperativeLaunch, 1) \
  X(StreamPrioritiesSupported, streamPrioritiesSupported, 1) \
  X(MemoryPoolsSupported, memoryPoolsSupported, 1) \
  X(HostRegisterSupported, hostRegisterSupported, 1) \
  X(CanUseHostPointerForRegisteredMem, canUseHostPointerForRegisteredMem, 1) \
  X(GlobalL1CacheSupported, globalL1CacheSupported, 1) \
  X(LocalL1CacheSupported, localL1CacheSupported, 1) \
  X(Integrated, integrated, 0) \
  X(EccEnabled, ECCEnabled, 0) \
  X(TccDriver, tccDriver, 0) \
  X(IsMultiGpuBoard, isMultiGpuBoard, 0) \
  X(PageableMemoryAccess, pageableMemoryAccess, 0) \
  X(HostNativeAtomicSupported, hostNativeAtomicSupported, 0) \
  X(ClusterLaunch, clusterLaunch, 0) \
  X(PciBusId, pciBusID, device + 1) \
  X(PciDeviceId, pciDeviceID, 0) \
  X(PciDomainId, pciDomainID, 0)

// Attributes whose fields CUDA 13 removed from cudaDeviceProp.
#define FORMER_PROPERTIES(X) \
  X(ClockRate, clockRate, 1695000) \
  X(MemoryClockRate, memoryClockRate, 9751000) \
  X(ComputeMode, computeMode, 0) \
  X(KernelExecTimeout, kernelExecTimeoutEnabled, 0) \
  X(GpuOverlap, deviceOverlap, 1) \
  X(SingleToDoublePrecisionPerfRatio, singleToDoublePrecisionPerfRatio, 64)
// clang-format on

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* prop, int device) {
  ENTER;
  REQUIRE_VALUE(prop);
  REQUIRE(validDevice(device), cudaErrorInvalidDevice);
  *prop = {};
  snprintf(prop->name, sizeof prop->name, "softgpu");
  prop->totalGlobalMem = options().deviceMemory;
#define SET(attribute, field, value) prop->field = value;
  PROPERTIES(SET)
#if CUDART_VERSION < 13000
  FORMER_PROPERTIES(SET)
#endif
  prop->uuid.bytes[15] = device + 1;
  return cudaSuccess;
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attr, int device) {
  ENTER;
  REQUIRE_VALUE(value);
  REQUIRE(validDevice(device), cudaErrorInvalidDevice);
#define GET(name, field, answer) \
  case cudaDevAttr##name:        \
    *value = answer;             \
    return cudaSuccess;
  switch (attr) {
    // NOLINTBEGIN(bugprone-branch-clone): a table, in which neighbours may be equal
    PROPERTIES(GET)
    FORMER_PROPERTIES(GET)
    // NOLINTEND(bugprone-branch-clone)
    default:
      fatal(format("unsupported runtime API: cudaDeviceGetAttribute(%d)", attr));
  }
}

cudaError_t cudaGetDeviceCount(int* count) {
  ENTER;
  REQUIRE_VALUE(count);
  *count = options().devices;
  return fail(*count ? cudaSuccess : cudaErrorNoDevice);
}
cudaError_t cudaGetDevice(int* device) {
  ENTER;
  REQUIRE_VALUE(device);
  *device = currentDevice;
  return cudaSuccess;
}
cudaError_t cudaSetDevice(int device) {
  ENTER;
  REQUIRE(validDevice(device), cudaErrorInvalidDevice);
  currentDevice = device;
  return cudaSuccess;
}
cudaError_t cudaSetDeviceFlags(unsigned flags) {
  ENTER;
  devices[currentDevice].flags = flags;
  return cudaSuccess;
}
cudaError_t cudaGetDeviceFlags(unsigned* flags) {
  ENTER;
  *flags = devices[currentDevice].flags | cudaDeviceMapHost;
  return cudaSuccess;
}
cudaError_t cudaDriverGetVersion(int* driverVersion) {
  *driverVersion = CUDART_VERSION;
  return cudaSuccess;
}
cudaError_t cudaRuntimeGetVersion(int* runtimeVersion) {
  *runtimeVersion = CUDART_VERSION;
  return cudaSuccess;
}
cudaError_t cudaDeviceSynchronize() {
  ENTER;
  return synchronise(__func__);
}
cudaError_t cudaDeviceReset() {
  ENTER;
  releaseAll(currentDevice);
  resetVariables(currentDevice);
  devices[currentDevice] = {};
  return cudaSuccess;
}
cudaError_t cudaDeviceSetCacheConfig(cudaFuncCache /*cacheConfig*/) {
  ENTER;
  return cudaSuccess;
}
cudaError_t cudaDeviceGetStreamPriorityRange(int* leastPriority, int* greatestPriority) {
  ENTER;
  if (leastPriority) *leastPriority = 0;
  if (greatestPriority) *greatestPriority = -5;
  return cudaSuccess;
}
EXPORT cudaError_t cudaProfilerStart() { return cudaSuccess; }
EXPORT cudaError_t cudaProfilerStop() { return cudaSuccess; }

// Indexed by cudaLimit. They are remembered, not enforced.
static size_t limits[] = {1024, 1 << 20, 8 << 20, 2, 2048, 64, 0};
cudaError_t cudaDeviceSetLimit(cudaLimit limit, size_t value) {
  ENTER;
  REQUIRE_VALUE(limit < std::size(limits));
  limits[limit] = value;
  return cudaSuccess;
}
cudaError_t cudaDeviceGetLimit(size_t* pValue, cudaLimit limit) {
  ENTER;
  REQUIRE_VALUE(limit < std::size(limits));
  *pValue = limits[limit];
  return cudaSuccess;
}

cudaError_t cudaDeviceCanAccessPeer(int* canAccessPeer, int device, int peerDevice) {
  ENTER;
  REQUIRE(validDevice(device) && validDevice(peerDevice), cudaErrorInvalidDevice);
  *canAccessPeer = device != peerDevice;
  return cudaSuccess;
}
static cudaError_t setPeerAccess(int peer, bool enable, cudaError_t ifUnchanged) {
  REQUIRE(validDevice(peer) && peer != currentDevice, cudaErrorInvalidDevice);
  return fail(std::exchange(peerAccess[currentDevice][peer], enable) == enable ? ifUnchanged : cudaSuccess);
}
cudaError_t cudaDeviceEnablePeerAccess(int peerDevice, unsigned /*flags*/) {
  ENTER;
  return setPeerAccess(peerDevice, true, cudaErrorPeerAccessAlreadyEnabled);
}
cudaError_t cudaDeviceDisablePeerAccess(int peerDevice) {
  ENTER;
  return setPeerAccess(peerDevice, false, cudaErrorPeerAccessNotEnabled);
}
