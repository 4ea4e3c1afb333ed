#include "host/solve/blocks.hpp"

#include "host/solve/frequencies.hpp"
#include "host/solve/miniature.hpp"

namespace warpweave {
namespace {

/// Cuts a map into narrow strips across `axis`, and pools those that lie alike in their blocks. Returns each
/// pool's distance from the whole map, in rising order.
std::vector<int> strip_distances(const Map& map, const kernels::Point& extent, int tiles, int axis,
                                 int block_side) {
  constexpr int strip = 4;
  Frequencies whole(tiles);
  std::vector<Frequencies> pools(block_side / strip, whole);
  whole.add(map.tiles);
  const Tile* tile = map.tiles.data();
  kernels::for_each_point(extent, [&](const kernels::Point& cell) {
    const int place = cell[axis] - block_side / 2;
    if (place >= 0 && place < extent[axis] - block_side) pools[place % block_side / strip].add({tile, 1});
    ++tile;
  });
  std::vector<int> distances;
  distances.reserve(pools.size());
  for (const Frequencies& pool : pools) distances.push_back(pool.distance_to(whole));
  std::sort(distances.begin(), distances.end());
  return distances;
}

/// A seam shows if some strips are much further from the whole than the middling ones, which differ by noise.
bool seams_show(const Map& map, const kernels::Point& extent, int tiles, int block_side) {
  constexpr int unseen = 20;
  const std::vector<int> columns = strip_distances(map, extent, tiles, 0, block_side);
  const std::vector<int> rows = strip_distances(map, extent, tiles, 1, block_side);
  const int noise = std::min(columns[columns.size() / 2], rows[rows.size() / 2]);
  return std::max(columns.back(), rows.back()) > noise * 3 / 2 + unseen;
}

}  // namespace

void sweep_in_blocks_if_they_join(const Problem::Data& problem, Heuristic heuristic, Strategy& strategy,
                                  const kernels::StopSignal& stop) {
  // Nearly half of a trial's windows close a seam. It adds at most a thirtieth to one map.
  constexpr int trial_block = 3;
  constexpr kernels::Point trial_cores{3 * trial_block, 5 * trial_block, 1};
  constexpr int trial_windows = trial_cores.x * trial_cores.y;
  SweepStyle style = strategy.sweeps.front();
  const kernels::Point cores = cores_of(problem.layout, style);
  if (cores.x <= trial_cores.x || cores.y <= trial_cores.y || cores.z > 1 ||
      cores.volume() < 30 * trial_windows || !is_alike_all_over(problem)) {
    return;
  }

  const kernels::Point extent{trial_cores.x * style.core.x, trial_cores.y * style.core.y,
                              problem.layout.size.z};
  Miniature miniature(problem, extent, false, heuristic, stop);
  style.block = trial_block;
  for (const bool channels : {false, true}) {
    if (channels && problem.layout.wraps.y != 0) return;
    style.channels = channels;
    const Map trial = miniature.sweep(style, 0);
    if (trial.outcome != Outcome::solved || trial.attempts > trial_windows * 9 / 8) continue;
    if (seams_show(trial, extent, problem.rules->tiles(), trial_block * style.core.x)) return;
    style.block = block_for(cores);
    strategy.sweeps.insert(strategy.sweeps.begin(), style);
    return;
  }
}

}  // namespace warpweave
