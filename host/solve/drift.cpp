#include "host/solve/drift.hpp"

#include "host/solve/patch.hpp"

namespace warpweave {
namespace {

using kernels::i64;
using kernels::Point;

constexpr int tolerated_distance = 130;

constexpr int small_side = 48;
/// The edge of a map that does not wrap has freer cells than the rest.
constexpr int small_edge = 8;
constexpr int trial_side = 3 * small_side;

/// Whether a remade map agrees with its patch nearly everywhere, or far more often than with the patch moved
/// half way round. The move is even, as many textures keep to odd and even cells.
bool shows_patch(std::span<const Tile> tiles, const RepeatablePatch& patch) {
  const Point moved{patch.extent.x / 4 * 2, patch.extent.y / 4 * 2};
  i64 alike = 0;
  i64 by_chance = 0;
  for (int cell = 0; cell < std::ssize(tiles); ++cell) {
    const Point point{cell % trial_side, cell / trial_side};
    alike += tiles[cell] == patch.tiles[kernels::patch_index(point, patch.extent)];
    by_chance += tiles[cell] == patch.tiles[kernels::patch_index(point + moved, patch.extent)];
  }
  return 4 * (alike - by_chance) >= std::ssize(tiles) - by_chance || 10 * alike > 8 * std::ssize(tiles);
}

}  // namespace

bool DriftWatch::suits(const Problem::Data& problem) {
  const Point& size = problem.layout.size;
  return size.z == 1 && std::min(size.x, size.y) > trial_side && size.volume() > i64{256} * 256 &&
         is_alike_all_over(problem);
}

DriftWatch::DriftWatch(const Problem::Data& problem, Heuristic heuristic, const Strategy& usual)
    : problem_(problem), heuristic_(heuristic), in_small_maps_(problem.rules->tiles()), cure_(usual) {
  // With a narrower margin the patch shows. With a wider one the windows of a wave would touch.
  cure_.sweeps = {usual.remaking};
  cure_.sweeps.front().margin = usual.remaking.core.x - 2;
  cure_.first_patch = &patch_;
}

const Strategy* DriftWatch::cure_for(std::span<const Tile> tiles, const kernels::StopSignal& stop) {
  const std::lock_guard lock(mutex_);
  if (!counted_) count_small_maps(stop);
  const int distance = distance_from_small_maps(tiles);
  if (!counted_ || distance <= tolerated_distance + noise_) return nullptr;
  if (!sought_) seek_cure(stop);
  return sought_ && cured_distance_ + noise_ < distance ? &cure_ : nullptr;
}

/// A large map is sampled in runs, at a stride that shares no factor with the usual widths.
int DriftWatch::distance_from_small_maps(std::span<const Tile> tiles) const {
  constexpr size_t run = 61;
  constexpr size_t most_cells = 1 << 18;
  Frequencies frequencies(problem_.rules->tiles());
  const size_t stride = run * (tiles.size() / most_cells | 1);
  for (size_t first = 0; first < tiles.size(); first += stride)
    frequencies.add(tiles.subspan(first, std::min(run, tiles.size() - first)));
  return frequencies.distance_to(in_small_maps_);
}

void DriftWatch::count_small_maps(const kernels::StopSignal& stop) {
  // They add at most a seventh to one map.
  const i64 maps = std::clamp<i64>(problem_.layout.cells() / 8 / small_side / small_side, 4, 16);
  Miniature miniature(problem_, {small_side, small_side, 1}, false, heuristic_, stop);
  Frequencies all(problem_.rules->tiles());
  Frequencies half = all;
  for (i64 seed = 0; seed < maps; ++seed) {
    const Map map = miniature.solve(seed);
    if (map.outcome != Outcome::solved) break;
    for (size_t y = small_edge; y < small_side - small_edge; ++y) {
      const auto row = std::span(map.tiles).subspan(y * small_side + small_edge, small_side - 2 * small_edge);
      all.add(row);
      if (seed % 2 == 0) half.add(row);
    }
  }
  counted_ = !stop.raised();
  if (!counted_ || half.total() == all.total()) return;
  noise_ = half.distance_to(all) / 2;
  in_small_maps_ = all;
}

/// A wrapping map may have drifted too, so this takes the best of each size: for a large patch the one most
/// like small maps, and for one too small to judge by that, the most varied.
std::vector<RepeatablePatch> DriftWatch::likeliest_patches(const kernels::StopSignal& stop) const {
  constexpr int cells_of_all_tries = 6 * small_side * small_side;
  std::vector<RepeatablePatch> patches;
  for (const int side : {small_side, 30, 20, 12}) {
    const Point extent = patch_extent(problem_, side);
    Miniature miniature(problem_, extent, true, heuristic_, stop);
    std::optional<i64> least;
    for (int seed = 0; seed < cells_of_all_tries / side / side; ++seed) {
      Map map = miniature.solve(seed);
      if (map.outcome != Outcome::solved) break;
      Frequencies frequencies(problem_.rules->tiles());
      frequencies.add(map.tiles);
      const i64 flaw = side >= 30 ? frequencies.distance_to(in_small_maps_) : frequencies.sameness();
      if (least && flaw >= *least) continue;
      if (!least) patches.emplace_back();
      patches.back() = {extent, std::move(map.tiles)};
      least = flaw;
    }
  }
  return patches;
}

void DriftWatch::seek_cure(const kernels::StopSignal& stop) {
  cured_distance_ = Frequencies::farthest;
  Miniature miniature(problem_, {trial_side, trial_side, 1}, false, heuristic_, stop);
  for (RepeatablePatch& patch : likeliest_patches(stop)) {
    const Map trial = miniature.sweep(cure_.sweeps.front(), 0, &patch);
    if (trial.outcome != Outcome::solved || shows_patch(trial.tiles, patch)) continue;
    const int distance = distance_from_small_maps(trial.tiles);
    if (distance >= cured_distance_) continue;
    patch_ = std::move(patch);
    cured_distance_ = distance;
    if (distance <= tolerated_distance) break;
  }
  sought_ = !stop.raised();
}

}  // namespace warpweave
