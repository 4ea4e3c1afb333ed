#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "warpweave/solver.hpp"

namespace warpweave::formats {

/// What `--stats` reports.
struct RunStatistics {
  /// `maps`, `solved` and `maps_from_repeated_patch` include the resumed maps; the work does not.
  Statistics solver;
  std::uint64_t resumed = 0;
  int ranks = 1;
  std::uint64_t seed = 0;
  std::uint64_t digest = 0;
  double load_seconds = 0;
  double write_seconds = 0;
};

/// A time from an emulator says nothing about a GPU.
inline bool ran_on_physical_gpu(const Statistics& statistics) {
  return statistics.backend == Backend::cuda && !statistics.emulated;
}

void write_statistics(const std::filesystem::path& file, const RunStatistics& statistics);

bool made_same_maps(const RunStatistics& cpu, const RunStatistics& cuda);
/// How many times as fast CUDA was. Nothing unless a physical GPU was measured.
std::optional<double> speedup(const RunStatistics& cpu, const RunStatistics& cuda);
void write_comparison(const std::filesystem::path& file, const RunStatistics& cpu, const RunStatistics& cuda);

}  // namespace warpweave::formats
