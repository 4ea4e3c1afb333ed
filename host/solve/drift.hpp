#pragma once

#include <mutex>

#include "host/solve/frequencies.hpp"
#include "host/solve/miniature.hpp"

namespace warpweave {

/// A sweep carries its texture forward, so rules with a texture that is easy to enter and hard to leave drift
/// into it. This finds such maps by their tile frequencies. The cure is a repeated patch that looks like
/// small maps, remade in windows so wide that only its broad make-up survives. Threads may share it.
class DriftWatch {
 public:
  /// Whether maps of this problem are large enough to drift, and can be compared with small ones.
  static bool suits(const Problem::Data& problem);

  /// The arguments must outlive it.
  DriftWatch(const Problem::Data& problem, Heuristic heuristic, const Strategy& usual);

  /// The strategy by which a solved map should be made again. Null if the map has not drifted, or if a trial
  /// of the cure was no better. The result is of no use if `stop` is raised.
  const Strategy* cure_for(std::span<const Tile> tiles, const kernels::StopSignal& stop);

 private:
  void count_small_maps(const kernels::StopSignal& stop);
  std::vector<RepeatablePatch> likeliest_patches(const kernels::StopSignal& stop) const;
  void seek_cure(const kernels::StopSignal& stop);
  int distance_from_small_maps(std::span<const Tile> tiles) const;

  const Problem::Data& problem_;
  Heuristic heuristic_;
  std::mutex mutex_;

  bool counted_ = false;
  Frequencies in_small_maps_;  ///< Of no cells if the small maps failed.
  int noise_ = 0;              ///< About how far that is from the truth.

  bool sought_ = false;
  Strategy cure_;
  RepeatablePatch patch_;
  int cured_distance_ = 0;
};

}  // namespace warpweave
