// Streams and events. Work is done when it is submitted, so they only have to be valid handles.
#include <chrono>
#include "runtime.h"

namespace {
struct Stream {
  unsigned flags;
  int priority, device;
};
struct Event {
  unsigned flags;
  bool recorded = false;
  std::chrono::steady_clock::time_point time{};
};
auto& streams = immortal<std::map<cudaStream_t, Stream>>();
auto& events = immortal<std::map<cudaEvent_t, Event>>();

template <class Handle, class T>
cudaError_t create(std::map<Handle, T>& all, Handle* handle, T value) {
  static u64 lastHandle = 0x1000;  // never reused, so that a destroyed handle stays invalid
  REQUIRE_VALUE(handle);
  lastHandle += 16;
  *handle = static_cast<Handle>(pointerAt(lastHandle));
  all[*handle] = value;
  return cudaSuccess;
}
Stream streamOf(cudaStream_t s) { return streams.contains(s) ? streams[s] : Stream{0, 0, currentDevice}; }
cudaError_t record(cudaEvent_t e, cudaStream_t s) {
  REQUIRE(validStream(s) && events.contains(e), cudaErrorInvalidResourceHandle);
  events[e].recorded = true;
  events[e].time = std::chrono::steady_clock::now();
  return cudaSuccess;
}
}  // namespace

bool validStream(cudaStream_t s) {
  return !s || s == cudaStreamLegacy || s == cudaStreamPerThread || streams.contains(s);
}
#define REQUIRE_EVENT(event) REQUIRE(events.contains(event), cudaErrorInvalidResourceHandle)

cudaError_t cudaStreamCreate(cudaStream_t* pStream) {
  ENTER;
  return create(streams, pStream, {0, 0, currentDevice});
}
cudaError_t cudaStreamCreateWithFlags(cudaStream_t* pStream, unsigned flags) {
  ENTER;
  return create(streams, pStream, {flags, 0, currentDevice});
}
cudaError_t cudaStreamCreateWithPriority(cudaStream_t* pStream, unsigned flags, int priority) {
  ENTER;
  return create(streams, pStream, {flags, priority, currentDevice});
}
cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  ENTER;
  return fail(streams.erase(stream) ? cudaSuccess : cudaErrorInvalidResourceHandle);
}
cudaError_t cudaStreamGetFlags(cudaStream_t hStream, unsigned* flags) {
  ENTER;
  REQUIRE_STREAM(hStream);
  *flags = streamOf(hStream).flags;
  return cudaSuccess;
}
cudaError_t cudaStreamGetPriority(cudaStream_t hStream, int* priority) {
  ENTER;
  REQUIRE_STREAM(hStream);
  *priority = streamOf(hStream).priority;
  return cudaSuccess;
}
EXPORT cudaError_t cudaStreamGetDevice(cudaStream_t hStream, int* device) {
  ENTER;
  REQUIRE_STREAM(hStream);
  *device = streamOf(hStream).device;
  return cudaSuccess;
}
cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  ENTER;
  REQUIRE_STREAM(stream);
  return synchronise(__func__);
}
cudaError_t cudaStreamQuery(cudaStream_t stream) {
  ENTER;
  REQUIRE_STREAM(stream);
  return surfaceFault();
}
cudaError_t cudaStreamWaitEvent(cudaStream_t stream, cudaEvent_t event, unsigned /*flags*/) {
  ENTER;
  REQUIRE_STREAM(stream);
  REQUIRE_EVENT(event);
  return cudaSuccess;
}
cudaError_t cudaStreamIsCapturing(cudaStream_t /*stream*/, cudaStreamCaptureStatus* pCaptureStatus) {
  ENTER;
  *pCaptureStatus = cudaStreamCaptureStatusNone;
  return cudaSuccess;
}
cudaError_t cudaLaunchHostFunc(cudaStream_t stream, cudaHostFn_t fn, void* userData) {
  {
    ENTER;
    REQUIRE_STREAM(stream);
  }
  fn(userData);
  return cudaSuccess;
}
cudaError_t cudaStreamAddCallback(cudaStream_t stream, cudaStreamCallback_t callback, void* userData,
                                  unsigned /*flags*/) {
  {
    ENTER;
    REQUIRE_STREAM(stream);
  }
  callback(stream, devices[currentDevice].pendingFault, userData);
  return cudaSuccess;
}

cudaError_t cudaEventCreate(cudaEvent_t* event) {
  ENTER;
  return create(events, event, {});
}
cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned flags) {
  ENTER;
  return create(events, event, {flags});
}
cudaError_t cudaEventDestroy(cudaEvent_t event) {
  ENTER;
  REQUIRE_EVENT(event);
  events.erase(event);
  return cudaSuccess;
}
cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  ENTER;
  return record(event, stream);
}
cudaError_t cudaEventRecordWithFlags(cudaEvent_t event, cudaStream_t stream, unsigned /*flags*/) {
  ENTER;
  return record(event, stream);
}
cudaError_t cudaEventSynchronize(cudaEvent_t event) {
  ENTER;
  REQUIRE_EVENT(event);
  return synchronise(__func__);
}
cudaError_t cudaEventQuery(cudaEvent_t event) {
  ENTER;
  REQUIRE_EVENT(event);
  return surfaceFault();
}
// Host time, which says nothing about a GPU.
cudaError_t cudaEventElapsedTime(float* ms, cudaEvent_t start, cudaEvent_t end) {
  ENTER;
  for (cudaEvent_t e : {start, end})
    REQUIRE(events.contains(e) && events[e].recorded && !(events[e].flags & cudaEventDisableTiming),
            cudaErrorInvalidResourceHandle);
  *ms = std::chrono::duration<float, std::milli>(events[end].time - events[start].time).count();
  return cudaSuccess;
}
