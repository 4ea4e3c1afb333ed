#include "memory.h"
#include <sys/mman.h>
#include <unistd.h>
#include <csignal>
#include "stats.h"

bool peerAccess[model::maxDevices][model::maxDevices];

namespace {
constexpr u64 arenaHint = 0x200000000000;  // keeps device addresses the same from run to run
constexpr u64 arenaBytes = 1ull << 42;
constexpr u64 guardBytes = 64 << 10;  // the gap between allocations
constexpr u64 tileBytes = 16 << 20;
auto& regions = immortal<std::map<u64, Region>>();  // by base address
u64 arena;   // start of the inaccessible range of device addresses; 0 before the first allocation
u64 cursor;  // offset of the next allocation in it
u64 inUse[model::maxDevices];
struct sigaction previousHandler;

void onSegfault(int /*signal*/, siginfo_t* info, void* /*context*/) {
  static const char message[] = "softgpu: the host dereferenced device memory\n";
  if (isDeviceAddress(u64(info->si_addr))) (void)!write(STDERR_FILENO, message, sizeof message - 1);
  sigaction(SIGSEGV, &previousHandler, nullptr);  // the access now repeats and faults as usual
  if (info->si_code <= 0) raise(SIGSEGV);         // sent by a process, so nothing repeats
}

bool overlaps(u64 base, u64 size) {
  auto next = regions.lower_bound(base);
  return findRegion(base) || (next != regions.end() && next->first - base < size);
}

void reserveArena() {
  void* p =
      mmap(pointerAt(arenaHint), arenaBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (p == MAP_FAILED) fatal("cannot reserve the device address range (is ulimit -v set?)");
  arena = u64(p);
  struct sigaction handler {};
  handler.sa_sigaction = onSegfault;
  handler.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &handler, &previousHandler);
}

// Addresses are not reused until the arena wraps, which exposes use after free.
u64 deviceAddress(u64 size) {
  if (!arena) reserveArena();
  u64 span = roundUp(size, 512) + guardBytes;
  while (true) {
    if (cursor + span + guardBytes > arenaBytes) cursor = 0;
    u64 base = arena + cursor + guardBytes;
    cursor += span;
    if (!overlaps(base, span)) return base;
  }
}

// Large blocks map one tile of garbage copy-on-write, so untouched pages cost nothing.
u8* allocateBacking(u64 size) {
  if (size < tileBytes) {
    void* p = aligned_alloc(512, roundUp(size + 1, 512));
    if (p) fillGarbage(p, size);
    return static_cast<u8*>(p);
  }
  static int tile = [] {
    std::vector<u8> garbage(tileBytes);
    fillGarbage(garbage.data(), tileBytes);
    int fd = memfd_create("softgpu", MFD_CLOEXEC);
    if (write(fd, garbage.data(), tileBytes) != i64(tileBytes)) fatal("cannot create the garbage tile");
    return fd;
  }();
  u8* p = (u8*)mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (p == MAP_FAILED) return nullptr;
  for (u64 at = 0; at < size; at += tileBytes)
    if (mmap(p + at, std::min(tileBytes, size - at), PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_FIXED | MAP_NORESERVE, tile, 0) == MAP_FAILED) {
      munmap(p, size);
      return nullptr;
    }
  return p;
}

void freeBacking(u8* bytes, u64 size) {
  if (size < tileBytes)
    free(bytes);
  else
    munmap(bytes, size);
}
}  // namespace

Region* allocate(Memory kind, u64 size, int device) {
  bool counted = kind == Memory::Device;
  if (size > arenaBytes / 8 || (counted && size > options().deviceMemory - inUse[device])) return nullptr;
  Region region{0, size, allocateBacking(size), kind, device};
  if (!region.bytes) return nullptr;
  region.base = region.onDevice() ? deviceAddress(size) : u64(region.bytes);
  if (counted) stats.peakDeviceBytes = std::max(stats.peakDeviceBytes, inUse[device] += size);
  return &(regions[region.base] = region);
}

Region* adoptHostRange(void* bytes, u64 size, int device) {
  if (overlaps(u64(bytes), size)) return nullptr;
  return &(regions[u64(bytes)] = {u64(bytes), size, static_cast<u8*>(bytes), Memory::Registered, device});
}

void release(Region* region) {
  if (region->kind == Memory::Device) inUse[region->device] -= region->size;
  if (region->kind != Memory::Registered) freeBacking(region->bytes, region->size);
  u64 base = region->base;  // a copy, since erasing destroys the region
  regions.erase(base);
}

void releaseAll(int device) {
  for (auto it = regions.begin(); it != regions.end();) {
    Region& region = it->second;
    ++it;  // before release invalidates it
    if (region.device == device && !region.permanent) release(&region);
  }
}

Region* findRegion(u64 address) {
  auto it = regions.upper_bound(address);
  if (it == regions.begin()) return nullptr;
  Region& below = std::prev(it)->second;
  return below.holds(address, 1) ? &below : nullptr;
}

bool isDeviceAddress(u64 address) { return arena && address - arena < arenaBytes; }
u64 bytesInUse(int device) { return inUse[device]; }

// An address just outside an allocation is described relative to it.
std::string describeAddress(u64 address) {
  auto it = regions.upper_bound(address + guardBytes / 4);
  if (Region* r = findRegion(address)) it = std::next(regions.find(r->base));
  if (it != regions.begin()) {
    const Region& r = (--it)->second;
    if (r.onDevice() ? address < r.base + r.size + guardBytes / 2 : r.holds(address, 0))
      return format("offset %ld of a %lu-byte allocation on device %d", i64(address - r.base), r.size,
                    r.device);
  }
  if (isDeviceAddress(address)) return "freed or unallocated device memory";
  return address < 65536 ? "a null pointer" : "pageable host memory or a wild pointer";
}
