// Writes the --stats file.
#include "stats.h"
#include <unistd.h>

Stats& stats = immortal<Stats>();

static std::string jsonList(const std::set<u64>& values) {
  std::string text;
  for (u64 v : values) text += (text.empty() ? "" : ", ") + std::to_string(v);
  return "[" + text + "]";
}

static void writeKernel(FILE* out, const std::string& name, const KernelStats& kernel) {
  fprintf(out, "\n    {\n      \"name\": \"%s\",\n", demangle(name).c_str());
  fprintf(out, "      \"threads_per_block\": %s,\n", jsonList(kernel.threadsPerBlock).c_str());
  fprintf(out, "      \"shared_bytes\": %s,\n", jsonList(kernel.sharedBytes).c_str());
  auto count = [&](const char* key, u64 value) { fprintf(out, "      \"%s\": %lu,\n", key, value); };
  count("launches", kernel.launches);
  count("blocks", kernel.blocks);
  count("warp_instructions", kernel.warpInstructions);
  count("thread_instructions", kernel.threadInstructions);
  count("critical_path", kernel.criticalPath);
  count("barriers", kernel.barriers);
  count("warp_collectives", kernel.collectives);
  count("shared_accesses", kernel.sharedAccesses);
  count("bank_conflict_replays", kernel.bankConflictReplays);
  count("global_accesses", kernel.globalAccesses);
  count("global_sectors", kernel.globalSectors);
  count("local_accesses", kernel.localAccesses);
  count("constant_replays", kernel.constantReplays);
  count("shared_atomics", kernel.sharedAtomics);
  count("global_atomics", kernel.globalAtomics);
  double meanLanes = double(kernel.threadInstructions) / std::max<u64>(kernel.warpInstructions, 1);
  fprintf(out, "      \"mean_active_lanes\": %.2f\n    }", meanLanes);
}

static void writeTotals(FILE* out) {
  auto total = [&](const char* key, u64 KernelStats::*counter) {
    u64 sum = 0;
    for (const auto& [name, kernel] : stats.kernels) sum += kernel.*counter;
    fprintf(out, "    \"%s\": %lu,\n", key, sum);
  };
  total("launches", &KernelStats::launches);
  total("warp_instructions", &KernelStats::warpInstructions);
  total("critical_path", &KernelStats::criticalPath);

  auto copies = [&](const char* key, Stats::Copies made) {
    fprintf(out, "    \"%s\": {\"count\": %lu, \"bytes\": %lu},\n", key, made.count, made.bytes);
  };
  copies("host_to_device", stats.hostToDevice);
  copies("device_to_host", stats.deviceToHost);
  copies("device_to_device", stats.deviceToDevice);
  fprintf(out, "    \"peak_device_bytes\": %lu,\n", stats.peakDeviceBytes);

  fprintf(out, "    \"host_synchronisations_by_call\": {");
  u64 synchronisations = 0;
  for (const auto& [name, count] : stats.synchronisations) {
    fprintf(out, "%s\"%s\": %lu", synchronisations ? ", " : "", name.c_str(), count);
    synchronisations += count;
  }
  fprintf(out, "},\n    \"host_synchronisations\": %lu\n", synchronisations);
}

void writeStats() {
  std::string path = options().stats;
  if (path.empty() || !stats.used) return;
  if (size_t at = path.find("%p"); at != std::string::npos) path.replace(at, 2, std::to_string(getpid()));
  FILE* out = fopen(path.c_str(), "w");
  if (!out) return checkFailed("cannot write " + path);
  fprintf(out, "{\n  \"seed\": %lu,\n  \"kernels\": [", options().seed);
  const char* separator = "";
  for (const auto& [name, kernel] : stats.kernels) {
    fputs(std::exchange(separator, ","), out);
    writeKernel(out, name, kernel);
  }
  fprintf(out, "\n  ],\n  \"totals\": {\n");
  writeTotals(out);
  fprintf(out, "  }\n}\n");
  fclose(out);
}
