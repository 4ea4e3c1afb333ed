// Allocation and pointer queries.
#include "runtime.h"

namespace {
cudaError_t allocateInto(void** out, Memory kind, size_t size) {
  REQUIRE_VALUE(out);
  Region* r = size ? allocate(kind, size, currentDevice) : nullptr;
  *out = r ? pointerAt(r->base) : nullptr;
  return fail(r || !size ? cudaSuccess : cudaErrorMemoryAllocation);
}

cudaError_t releaseOneOf(const char* name, void* p, std::initializer_list<Memory> kinds) {
  if (!p) return cudaSuccess;
  Region* r = findRegion(u64(p));
  if (!r || r->base != u64(p) || r->permanent || !std::count(kinds.begin(), kinds.end(), r->kind))
    return refusePointer(name, "not a pointer it can release", p);
  release(r);
  return cudaSuccess;
}

}  // namespace

cudaError_t cudaMalloc(void** devPtr, size_t size) {
  ENTER;
  return allocateInto(devPtr, Memory::Device, size);
}
cudaError_t cudaMallocAsync(void** devPtr, size_t size, cudaStream_t hStream) {
  ENTER;
  REQUIRE_STREAM(hStream);
  return allocateInto(devPtr, Memory::Device, size);
}
cudaError_t cudaMallocPitch(void** devPtr, size_t* pitch, size_t width, size_t height) {
  ENTER;
  *pitch = roundUp(width, 512);
  return allocateInto(devPtr, Memory::Device, *pitch * height);
}
cudaError_t cudaMallocManaged(void** devPtr, size_t size, unsigned /*flags*/) {
  ENTER;
  return allocateInto(devPtr, Memory::Managed, size);
}
cudaError_t cudaMallocHost(void** ptr, size_t size) {
  ENTER;
  return allocateInto(ptr, Memory::Pinned, size);
}
cudaError_t cudaHostAlloc(void** pHost, size_t size, unsigned /*flags*/) {
  ENTER;
  return allocateInto(pHost, Memory::Pinned, size);
}
cudaError_t cudaFree(void* devPtr) {
  ENTER;
  if (cudaError_t error = devPtr ? synchronise(__func__) : cudaSuccess) return error;
  return releaseOneOf(__func__, devPtr, {Memory::Device, Memory::Managed});
}
cudaError_t cudaFreeAsync(void* devPtr, cudaStream_t hStream) {
  ENTER;
  REQUIRE_STREAM(hStream);
  return releaseOneOf(__func__, devPtr, {Memory::Device});
}
cudaError_t cudaFreeHost(void* ptr) {
  ENTER;
  return releaseOneOf(__func__, ptr, {Memory::Pinned});
}
cudaError_t cudaHostRegister(void* ptr, size_t size, unsigned /*flags*/) {
  ENTER;
  REQUIRE_VALUE(ptr && size && !isDeviceAddress(u64(ptr)));
  return fail(adoptHostRange(ptr, size, currentDevice) ? cudaSuccess : cudaErrorHostMemoryAlreadyRegistered);
}
cudaError_t cudaHostUnregister(void* ptr) {
  ENTER;
  REQUIRE(findRegion(u64(ptr)), cudaErrorHostMemoryNotRegistered);
  return releaseOneOf(__func__, ptr, {Memory::Registered});
}
cudaError_t cudaHostGetDevicePointer(void** pDevice, void* pHost, unsigned /*flags*/) {
  ENTER;
  Region* r = findRegion(u64(pHost));
  REQUIRE_VALUE(r && r->onHost());
  *pDevice = pHost;
  return cudaSuccess;
}

cudaError_t cudaMemGetInfo(size_t* free, size_t* total) {
  ENTER;
  if (free) *free = options().deviceMemory - bytesInUse(currentDevice);
  if (total) *total = options().deviceMemory;
  return cudaSuccess;
}

cudaError_t cudaPointerGetAttributes(cudaPointerAttributes* attributes, const void* ptr) {
  ENTER;
  REQUIRE_VALUE(attributes);
  void* p = const_cast<void*>(ptr);
  Region* r = findRegion(u64(p));
  *attributes = {};
  attributes->hostPointer = r && r->onDevice() ? nullptr : p;
  if (!r) {
    attributes->type = cudaMemoryTypeUnregistered;
    attributes->device = cudaInvalidDeviceId;
    return cudaSuccess;
  }
  attributes->type = cudaMemoryTypeManaged;
  if (r->onDevice()) attributes->type = cudaMemoryTypeDevice;
  if (r->onHost()) attributes->type = cudaMemoryTypeHost;
  attributes->device = r->device;
  attributes->devicePointer = p;
  return cudaSuccess;
}

// Placement and pooling hints have no effect on results.
#if CUDART_VERSION >= 13000
using Location = cudaMemLocation;
cudaError_t cudaMemPrefetchAsync(const void* devPtr, size_t /*count*/, Location /*location*/,
                                 unsigned /*flags*/, cudaStream_t /*stream*/) {
#else
using Location = int;
cudaError_t cudaMemPrefetchAsync(const void* devPtr, size_t /*count*/, Location /*dstDevice*/,
                                 cudaStream_t /*stream*/) {
#endif
  ENTER;
  REQUIRE_VALUE(findRegion(u64(devPtr)));
  return cudaSuccess;
}
cudaError_t cudaMemAdvise(const void* devPtr, size_t /*count*/, cudaMemoryAdvise /*advice*/,
                          Location /*location*/) {
  ENTER;
  REQUIRE_VALUE(findRegion(u64(devPtr)));
  return cudaSuccess;
}
cudaError_t cudaStreamAttachMemAsync(cudaStream_t /*stream*/, void* devPtr, size_t /*length*/,
                                     unsigned /*flags*/) {
  ENTER;
  REQUIRE_VALUE(findRegion(u64(devPtr)));
  return cudaSuccess;
}
cudaError_t cudaDeviceGetDefaultMemPool(cudaMemPool_t* memPool, int device) {
  ENTER;
  *memPool = cudaMemPool_t(&devices[device]);
  return cudaSuccess;
}
cudaError_t cudaMemPoolSetAttribute(cudaMemPool_t /*memPool*/, cudaMemPoolAttr /*attr*/, void* /*value*/) {
  ENTER;
  return cudaSuccess;
}
cudaError_t cudaMemPoolTrimTo(cudaMemPool_t /*memPool*/, size_t /*minBytesToKeep*/) {
  ENTER;
  return cudaSuccess;
}
