// Basic types, options, diagnostics and random numbers.
#pragma once
#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

using u8 = uint8_t;
using u16 = uint16_t;
using u32 = uint32_t;
using u64 = uint64_t;
using i8 = int8_t;
using i16 = int16_t;
using i32 = int32_t;
using i64 = int64_t;
using Text = std::string_view;

// The modelled device: an RTX 3090-like sm_86.
namespace model {
constexpr u32 arch = 86;
constexpr u32 maxDevices = 16;
constexpr u32 multiprocessors = 82;
constexpr u32 threadsPerBlock = 1024;
constexpr u32 threadsPerSm = 1536;
constexpr u32 blocksPerSm = 16;
constexpr u32 registersPerSm = 65536;
constexpr u32 sharedDefault = 48 << 10;  // bytes per block, without opting in
constexpr u32 sharedOptIn = 99 << 10;
constexpr u32 sharedPerSm = 100 << 10;
constexpr u32 sharedReserved = 1024;   // the driver's part of each block's shared memory; it comes first
constexpr u32 stackBytes = 512 << 10;  // per thread
}  // namespace model

// The command line of `run`.
struct Options {
  std::string stats;      // file name; empty when nothing is counted
  std::string failCalls;  // NAME:K, separated by spaces
  u64 seed;
  u64 deviceMemory;
  int devices;
  bool racecheck;
};
const Options& options();

std::string format(const char* fmt, ...) __attribute__((format(printf, 1, 2)));
std::string demangle(Text name);
void note(const std::string& message);
void checkFailed(const std::string& message);  // a note that also turns exit status 0 into 86
[[noreturn]] void fatal(const std::string& message);

// A bijective hash.
inline u64 mix(u64 x) {
  x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
  x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
  return x ^ x >> 32;
}
struct Random {
  u64 state;
  u64 next() { return mix(state += 0x9e3779b97f4a7c15); }
  u32 below(u32 n) { return (next() >> 32) * n >> 32; }
  template <class T>
  void shuffle(T* items, u32 n) {
    for (; n > 1; --n) std::swap(items[n - 1], items[below(n)]);
  }
};
// Stands in for uninitialised memory. The bytes depend only on the seed and on earlier calls.
void fillGarbage(void* bytes, size_t size);

inline u64 roundUp(u64 x, u64 unit) { return (x + unit - 1) / unit * unit; }

// Device code holds addresses as integers; this is the one way back to a pointer.
template <class T = void>
[[gnu::always_inline]] inline T* pointerAt(u64 address) {
  return reinterpret_cast<T*>(address);  // NOLINT(performance-no-int-to-ptr)
}

// Reads and writes at any alignment.
template <class T>
T peek(const void* p) {
  T value;
  memcpy(&value, p, sizeof value);
  return value;
}
template <class T>
void poke(void* p, T value) {
  memcpy(p, &value, sizeof value);
}

// Programs call the runtime from their own destructors, so global state is never destroyed.
template <class T>
T& immortal() {
  return *new T();
}
