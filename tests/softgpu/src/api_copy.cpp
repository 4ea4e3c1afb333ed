// Copies, fills and access to device variables.
#include "runtime.h"

namespace {
// One side of a copy: `height` rows of `width` bytes. bytes is null when the range is invalid.
struct Side {
  Region* region;
  u8* bytes;
  Side(const void* p, size_t pitch, size_t width, size_t height) : region(findRegion(u64(p))) {
    if (region)
      bytes = region->holds(u64(p), pitch * (height - 1) + width) ? region->at(u64(p)) : nullptr;
    else
      bytes = isDeviceAddress(u64(p)) ? nullptr : (u8*)p;
  }
  // Managed memory is wherever the copy's direction claims it is.
  bool onDevice(bool claimed) const {
    return region && (region->onDevice() || (region->kind == Memory::Managed && claimed));
  }
};

cudaError_t copy(const char* name, void* to, size_t toPitch, const void* from, size_t fromPitch, size_t width,
                 size_t height, cudaMemcpyKind kind, cudaStream_t stream) {
  REQUIRE_STREAM(stream);
  REQUIRE(u32(kind) <= cudaMemcpyDefault, cudaErrorInvalidMemcpyDirection);
  REQUIRE(width <= toPitch && width <= fromPitch, cudaErrorInvalidPitchValue);
  if (!width || !height) return cudaSuccess;
  Side target(to, toPitch, width, height);
  Side source(from, fromPitch, width, height);
  if (!target.bytes || !source.bytes)
    return refusePointer(name, "range out of bounds", target.bytes ? from : to);
  bool claimsTarget = kind == cudaMemcpyHostToDevice || kind == cudaMemcpyDeviceToDevice;
  bool claimsSource = kind == cudaMemcpyDeviceToHost || kind == cudaMemcpyDeviceToDevice;
  bool toDevice = target.onDevice(claimsTarget || kind == cudaMemcpyDefault);
  bool fromDevice = source.onDevice(claimsSource || kind == cudaMemcpyDefault);
  if ((claimsTarget && !target.region) || (claimsSource && !source.region))
    return refusePointer(name, "direction does not match the pointers",
                         claimsTarget && !target.region ? to : from);
  // An asynchronous copy waits only for pageable host memory; a plain one unless it stays on the device.
  bool waits = strstr(name, "Async") ? fromDevice && !target.region : !(toDevice && fromDevice);
  if (cudaError_t error = waits ? synchronise(name) : cudaSuccess) return error;
  if (toDevice || fromDevice) {
    Stats::Copies* copies = &stats.deviceToDevice;
    if (!fromDevice) copies = &stats.hostToDevice;
    if (!toDevice) copies = &stats.deviceToHost;
    ++copies->count;
    copies->bytes += width * height;
  }
  for (size_t y = 0; y < height; ++y)
    memmove(target.bytes + y * toPitch, source.bytes + y * fromPitch, width);
  return cudaSuccess;
}

cudaError_t copy(const char* name, void* to, const void* from, size_t n, cudaMemcpyKind kind,
                 cudaStream_t stream = nullptr) {
  return copy(name, to, n, from, n, n, 1, kind, stream);
}

cudaError_t copySymbol(const char* name, const void* symbol, size_t offset, const void* other, size_t n,
                       cudaMemcpyKind kind, cudaStream_t stream) {
  Region* r = findSymbol(symbol);
  REQUIRE(r, cudaErrorInvalidSymbol);
  REQUIRE_VALUE(offset <= r->size && r->holds(r->base + offset, n));
  void* p = pointerAt(r->base + offset);
  return strstr(name, "ToSymbol") ? copy(name, p, other, n, kind, stream)
                                  : copy(name, const_cast<void*>(other), p, n, kind, stream);
}

cudaError_t fill(const char* name, void* p, size_t pitch, int value, size_t width, size_t height,
                 cudaStream_t stream) {
  REQUIRE_STREAM(stream);
  REQUIRE_VALUE(width <= pitch);
  if (!width || !height) return cudaSuccess;
  Side target(p, pitch, width, height);
  if (!target.region || !target.bytes) return refusePointer(name, "range out of bounds", p);
  for (size_t y = 0; y < height; ++y) memset(target.bytes + y * pitch, value, width);
  return cudaSuccess;
}
}  // namespace

cudaError_t cudaMemcpy(void* dst, const void* src, size_t count, cudaMemcpyKind kind) {
  ENTER;
  return copy(__func__, dst, src, count, kind);
}
cudaError_t cudaMemcpyAsync(void* dst, const void* src, size_t count, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  ENTER;
  return copy(__func__, dst, src, count, kind, stream);
}
cudaError_t cudaMemcpyPeer(void* dst, int /*dstDevice*/, const void* src, int /*srcDevice*/, size_t count) {
  ENTER;
  return copy(__func__, dst, src, count, cudaMemcpyDeviceToDevice);
}
cudaError_t cudaMemcpyPeerAsync(void* dst, int /*dstDevice*/, const void* src, int /*srcDevice*/,
                                size_t count, cudaStream_t stream) {
  ENTER;
  return copy(__func__, dst, src, count, cudaMemcpyDeviceToDevice, stream);
}
cudaError_t cudaMemcpy2D(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                         size_t height, cudaMemcpyKind kind) {
  ENTER;
  return copy(__func__, dst, dpitch, src, spitch, width, height, kind, nullptr);
}
cudaError_t cudaMemcpy2DAsync(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                              size_t height, cudaMemcpyKind kind, cudaStream_t stream) {
  ENTER;
  return copy(__func__, dst, dpitch, src, spitch, width, height, kind, stream);
}
cudaError_t cudaMemcpyToSymbol(const void* symbol, const void* src, size_t count, size_t offset,
                               cudaMemcpyKind kind) {
  ENTER;
  return copySymbol(__func__, symbol, offset, src, count, kind, nullptr);
}
cudaError_t cudaMemcpyFromSymbol(void* dst, const void* symbol, size_t count, size_t offset,
                                 cudaMemcpyKind kind) {
  ENTER;
  return copySymbol(__func__, symbol, offset, dst, count, kind, nullptr);
}
cudaError_t cudaMemcpyToSymbolAsync(const void* symbol, const void* src, size_t count, size_t offset,
                                    cudaMemcpyKind kind, cudaStream_t stream) {
  ENTER;
  return copySymbol(__func__, symbol, offset, src, count, kind, stream);
}
cudaError_t cudaMemcpyFromSymbolAsync(void* dst, const void* symbol, size_t count, size_t offset,
                                      cudaMemcpyKind kind, cudaStream_t stream) {
  ENTER;
  return copySymbol(__func__, symbol, offset, dst, count, kind, stream);
}
cudaError_t cudaGetSymbolAddress(void** devPtr, const void* symbol) {
  ENTER;
  Region* r = findSymbol(symbol);
  REQUIRE(r, cudaErrorInvalidSymbol);
  *devPtr = pointerAt(r->base);
  return cudaSuccess;
}
cudaError_t cudaGetSymbolSize(size_t* size, const void* symbol) {
  ENTER;
  Region* r = findSymbol(symbol);
  REQUIRE(r, cudaErrorInvalidSymbol);
  *size = r->size;
  return cudaSuccess;
}
cudaError_t cudaMemset(void* devPtr, int value, size_t count) {
  ENTER;
  return fill(__func__, devPtr, count, value, count, 1, nullptr);
}
cudaError_t cudaMemsetAsync(void* devPtr, int value, size_t count, cudaStream_t stream) {
  ENTER;
  return fill(__func__, devPtr, count, value, count, 1, stream);
}
cudaError_t cudaMemset2D(void* devPtr, size_t pitch, int value, size_t width, size_t height) {
  ENTER;
  return fill(__func__, devPtr, pitch, value, width, height, nullptr);
}
cudaError_t cudaMemset2DAsync(void* devPtr, size_t pitch, int value, size_t width, size_t height,
                              cudaStream_t stream) {
  ENTER;
  return fill(__func__, devPtr, pitch, value, width, height, stream);
}
