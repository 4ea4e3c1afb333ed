// Counters behind --stats.
#pragma once
#include <set>
#include "common.h"

struct KernelStats {
  u64 launches, blocks, warpInstructions, threadInstructions, criticalPath, barriers, collectives;
  u64 sharedAccesses, bankConflictReplays, globalAccesses, globalSectors, localAccesses, constantReplays;
  u64 sharedAtomics, globalAtomics;
  std::set<u64> threadsPerBlock, sharedBytes;  // every value launched with
};
struct Stats {
  struct Copies {
    u64 count, bytes;
  } hostToDevice, deviceToHost, deviceToDevice;
  std::map<std::string, KernelStats> kernels;
  std::map<std::string, u64> synchronisations;  // by API name
  u64 peakDeviceBytes;
  bool used;  // keeps wrapper processes (shells, ctest) from overwriting the file
};
extern Stats& stats;
void writeStats();
