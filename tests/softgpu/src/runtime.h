// State and conventions shared by the api_*.cpp files. All work happens inside the call that
// submits it; a kernel's fault surfaces at the next synchronisation and then sticks.
#pragma once
#pragma GCC visibility push(default)
#include <cuda_runtime_api.h>
#pragma GCC visibility pop
#include <mutex>
#include "machine.h"
#include "memory.h"

#define EXPORT extern "C" __attribute__((visibility("default")))

struct Device {
  cudaError_t pendingFault;  // a kernel has faulted
  cudaError_t stickyError;   // and a synchronisation has reported it
  unsigned flags;
};
extern Device devices[model::maxDevices];
extern thread_local int currentDevice;
extern std::recursive_mutex apiMutex;

cudaError_t fail(cudaError_t error);        // records the thread's last error
cudaError_t admit(const char* name);        // applies --fail-call and sticky errors
cudaError_t surfaceFault();                 // makes a pending fault sticky and returns it
cudaError_t synchronise(const char* name);  // surfaceFault, counted as a wait by the host
// Explains on stderr why a call cannot use a pointer, and fails with cudaErrorInvalidValue.
cudaError_t refusePointer(const char* name, const char* why, const void* pointer);
bool validStream(cudaStream_t stream);

// Lookups by the host address that the program registered, on the current device; null when unknown.
Kernel* findKernel(const void* function);
Region* findSymbol(const void* hostVariable);
void resetVariables(int device);

inline bool validDevice(int device) { return device >= 0 && device < options().devices; }

// ENTER opens an API function: it takes the lock, and returns early when the call is to fail.
#define ENTER_AS(name)            \
  std::lock_guard lock(apiMutex); \
  if (cudaError_t error = admit(name)) return error
#define ENTER ENTER_AS(__func__)
#define REQUIRE(condition, error) \
  if (!(condition)) return fail(error)
#define REQUIRE_VALUE(condition) REQUIRE(condition, cudaErrorInvalidValue)
#define REQUIRE_STREAM(stream) REQUIRE(validStream(stream), cudaErrorInvalidResourceHandle)
