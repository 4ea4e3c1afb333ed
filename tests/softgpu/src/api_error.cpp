// The errors that API calls return: recorded, sticky and injected ones, and their names.
#include "runtime.h"

static thread_local cudaError_t lastError;

cudaError_t fail(cudaError_t error) {
  if (error) lastError = error;
  return error;
}

// Counts the call, and returns the error that --fail-call wants from it.
static cudaError_t injectedError(const char* name) {
  if (options().failCalls.empty()) return cudaSuccess;
  static auto& calls = immortal<std::map<Text, u64>>();
  std::string call = format("%s:%lu", name, ++calls[name]);
  if ((" " + options().failCalls + " ").find(" " + call + " ") == std::string::npos) return cudaSuccess;
  note("failing " + call + " as requested");
  if (strstr(name, "alloc") || strstr(name, "Alloc")) return cudaErrorMemoryAllocation;
  return strstr(name, "Launch") ? cudaErrorLaunchOutOfResources : cudaErrorUnknown;
}

// The calls that still work after a sticky error.
static bool needsNoContext(Text name) {
  return name.starts_with("cudaGetDevice") || name == "cudaSetDevice" || name == "cudaDeviceGetAttribute" ||
         name == "cudaDeviceReset";
}

cudaError_t admit(const char* name) {
  stats.used = true;
  if (cudaError_t error = injectedError(name)) return fail(error);
  return needsNoContext(name) ? cudaSuccess : fail(devices[currentDevice].stickyError);
}

cudaError_t refusePointer(const char* name, const char* why, const void* pointer) {
  note(format("%s: %s (%s)", name, why, describeAddress(u64(pointer)).c_str()));
  return fail(cudaErrorInvalidValue);
}

cudaError_t surfaceFault() {
  Device& device = devices[currentDevice];
  device.stickyError = device.pendingFault;
  return fail(device.stickyError);
}

cudaError_t synchronise(const char* name) {
  ++stats.synchronisations[name];
  return surfaceFault();
}

cudaError_t cudaPeekAtLastError() { return lastError ? lastError : devices[currentDevice].stickyError; }
cudaError_t cudaGetLastError() {
  cudaError_t error = cudaPeekAtLastError();
  lastError = cudaSuccess;
  return error;
}

static std::pair<const char*, const char*> describeError(cudaError_t error) {
#define ERROR(name, text) \
  case cudaError##name:   \
    return { "cudaError" #name, text }
  if (error == cudaSuccess) return {"cudaSuccess", "no error"};
  switch (error) {
    ERROR(InvalidValue, "invalid argument");
    ERROR(MemoryAllocation, "out of memory");
    ERROR(InitializationError, "initialization error");
    ERROR(InvalidConfiguration, "invalid configuration argument");
    ERROR(InvalidPitchValue, "invalid pitch argument");
    ERROR(InvalidSymbol, "invalid device symbol");
    ERROR(InvalidMemcpyDirection, "invalid copy direction for memcpy");
    ERROR(InsufficientDriver, "CUDA driver version is insufficient for CUDA runtime version");
    ERROR(InvalidDeviceFunction, "invalid device function");
    ERROR(NoDevice, "no CUDA-capable device is detected");
    ERROR(InvalidDevice, "invalid device ordinal");
    ERROR(NoKernelImageForDevice, "no kernel image is available for execution on the device");
    ERROR(InvalidResourceHandle, "invalid resource handle");
    ERROR(NotReady, "device not ready");
    ERROR(IllegalAddress, "an illegal memory access was encountered");
    ERROR(LaunchOutOfResources, "too many resources requested for launch");
    ERROR(LaunchTimeout, "the launch timed out and was terminated");
    ERROR(PeerAccessAlreadyEnabled, "peer access is already enabled");
    ERROR(PeerAccessNotEnabled, "peer access has not been enabled");
    ERROR(Assert, "device-side assert triggered");
    ERROR(HostMemoryAlreadyRegistered, "part or all of the requested memory range is already mapped");
    ERROR(HostMemoryNotRegistered, "pointer does not correspond to a registered memory region");
    ERROR(IllegalInstruction, "an illegal instruction was encountered");
    ERROR(MisalignedAddress, "misaligned address");
    ERROR(InvalidPc, "invalid program counter");
    ERROR(LaunchFailure, "unspecified launch failure");
    ERROR(CooperativeLaunchTooLarge, "too many blocks in cooperative launch");
    ERROR(NotSupported, "operation not supported");
    ERROR(Unknown, "unknown error");
    default:
      return {"unrecognized error code", "unrecognized error code"};
  }
}
const char* cudaGetErrorName(cudaError_t error) { return describeError(error).first; }
const char* cudaGetErrorString(cudaError_t error) { return describeError(error).second; }
