// The allocations a kernel may touch. Device addresses lie in an inaccessible range and their
// bytes are kept elsewhere, so that the host faults when it dereferences one.
#pragma once
#include "common.h"

enum class Memory { Device, Variable, Constant, Managed, Pinned, Registered };

struct Region {
  u64 base, size;
  u8* bytes;
  Memory kind;
  int device;
  bool permanent = false;  // belongs to a module; the program cannot free it
  bool onDevice() const { return kind <= Memory::Constant; }
  bool onHost() const { return kind >= Memory::Pinned; }
  bool holds(u64 address, u64 n) const { return address - base <= size && n <= size - (address - base); }
  u8* at(u64 address) const { return bytes + (address - base); }
};

Region* allocate(Memory kind, u64 size, int device);        // filled with garbage; null when out of memory
Region* adoptHostRange(void* bytes, u64 size, int device);  // null when it overlaps a region
void release(Region* region);
void releaseAll(int device);
Region* findRegion(u64 address);
bool isDeviceAddress(u64 address);
u64 bytesInUse(int device);
std::string describeAddress(u64 address);
extern bool peerAccess[model::maxDevices][model::maxDevices];
