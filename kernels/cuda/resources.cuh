#pragma once

#include <cuda_runtime.h>

#include <nvtx3/nvToolsExt.h>
#include <algorithm>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "kernels/cuda/engine.hpp"

// Owners of what CUDA hands out. Freeing need not wait for the device, so wait for a buffer's work first.
// Destructors cannot throw; a failure there is one that an earlier or later checked call reports.

namespace warpweave::kernels::cuda {

inline void check(cudaError_t status, const char* call) {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // Clears an error that is not sticky.
  throw DeviceError(std::string("the CUDA device failed in ") + call + ": " + cudaGetErrorString(status));
}

#define WW_CUDA(function, ...) ::warpweave::kernels::cuda::check(function(__VA_ARGS__), #function)

class Pinned {
 public:
  static void allocate(void** memory, size_t bytes) { WW_CUDA(cudaMallocHost, memory, bytes); }
  static void release(void* memory) { cudaFreeHost(memory); }
};

class OnDevice {
 public:
  static void allocate(void** memory, size_t bytes) {
    const std::string call = "cudaMalloc of " + std::to_string(bytes) + " bytes";
    check(cudaMalloc(memory, bytes), call.c_str());
  }
  static void release(void* memory) { cudaFree(memory); }
};

template <class Value, class Place = OnDevice>
class Buffer {
 public:
  /// Makes room for `count` values. What the buffer held is lost if it has to grow.
  Value* reserve(size_t count) {
    if (count > capacity_) {
      memory_.reset();
      capacity_ = 0;
      void* memory = nullptr;
      Place::allocate(&memory, count * sizeof(Value));
      memory_.reset(static_cast<Value*>(memory));
      capacity_ = count;
    }
    return memory_.get();
  }

  /// The same for a need that creeps up: it doubles, as an allocation may stall every stream.
  Value* reserve_ahead(size_t count) {
    return reserve(count > capacity_ ? std::max(count, 2 * capacity_) : count);
  }

  Value* data() const { return memory_.get(); }

 private:
  struct Release {
    void operator()(Value* memory) const { Place::release(memory); }
  };

  std::unique_ptr<Value, Release> memory_;
  size_t capacity_ = 0;
};

class Stream {
 public:
  Stream() { WW_CUDA(cudaStreamCreateWithFlags, &stream_, cudaStreamNonBlocking); }
  ~Stream() { cudaStreamDestroy(stream_); }
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;

  cudaStream_t get() const { return stream_; }
  void wait() const { WW_CUDA(cudaStreamSynchronize, stream_); }

  /// Host memory, pinned or not, must be left alone until the next `wait`.
  template <class Value>
  void copy_async(Value* to, const Value* from, size_t count, cudaMemcpyKind kind) const {
    if (count > 0) WW_CUDA(cudaMemcpyAsync, to, from, count * sizeof(Value), kind, stream_);
  }

  template <class Value>
  void fill_bytes_async(Value* to, int byte, size_t count) const {
    WW_CUDA(cudaMemsetAsync, to, byte, count * sizeof(Value), stream_);
  }

 private:
  cudaStream_t stream_ = nullptr;
};

class Event {
 public:
  Event() { WW_CUDA(cudaEventCreate, &event_); }
  ~Event() { cudaEventDestroy(event_); }
  Event(const Event&) = delete;
  Event& operator=(const Event&) = delete;

  void record(const Stream& stream) const { WW_CUDA(cudaEventRecord, event_, stream.get()); }

  /// Both events must have happened.
  double seconds_since(const Event& earlier) const {
    float milliseconds = 0;
    WW_CUDA(cudaEventElapsedTime, &milliseconds, earlier.event_, event_);
    return milliseconds / 1000.0;
  }

 private:
  cudaEvent_t event_ = nullptr;
};

/// The device's time for some of a stream's work.
class Span {
 public:
  template <class Submit>
  void time(const Stream& stream, Submit submit) {
    began_.record(stream);
    submit();
    ended_.record(stream);
    timed_ = true;
  }

  /// Of the work since the last call, which must have ended.
  double take_seconds() { return std::exchange(timed_, false) ? ended_.seconds_since(began_) : 0; }

 private:
  Event began_;
  Event ended_;
  bool timed_ = false;
};

/// Device copies of arrays that live and die together, in few allocations.
class Arena {
 public:
  template <class Value>
  const Value* upload_async(const std::vector<Value>& values, const Stream& stream) {
    const size_t bytes = round_up<size_t>(values.size() * sizeof(Value), 256);
    if (chunks_.empty() || bytes > free_) {
      free_ = std::max(bytes, first_chunk_bytes << std::min<size_t>(chunks_.size(), most_doublings));
      next_ = chunks_.emplace_back().reserve(free_);
    }
    auto* copy = reinterpret_cast<Value*>(next_);
    next_ += bytes;
    free_ -= bytes;
    stream.copy_async(copy, values.data(), values.size(), cudaMemcpyHostToDevice);
    return copy;
  }

 private:
  static constexpr size_t first_chunk_bytes = 32 * 1024;
  static constexpr size_t most_doublings = 7;

  std::vector<Buffer<u8>> chunks_;
  u8* next_ = nullptr;
  size_t free_ = 0;
};

/// Names a phase for Nsight Systems.
class Phase {
 public:
  explicit Phase(const char* name) { nvtxRangePushA(name); }
  ~Phase() { nvtxRangePop(); }
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
};

}  // namespace warpweave::kernels::cuda
