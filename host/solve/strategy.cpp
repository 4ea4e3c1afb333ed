#include "host/solve/strategy.hpp"

#include <algorithm>

namespace warpweave {
namespace {

using kernels::i64;
using kernels::Point;

/// A flat core fits in a GPU's shared memory 16 warps to a multiprocessor. Very many tiles never fit there,
/// and they draw large shapes that a small core keeps cutting. A deep map gets narrower cores, and a shallow
/// one keeps its columns whole, as their layers depend on each other most.
Point core_for(const kernels::Instance& instance) {
  const kernels::Layout& layout = instance.layout;
  const int side = instance.tiles > 512 ? 32 : 16;
  if (layout.size.z == 1) return {side, side, 1};
  return {8, 8, layout.size.z <= 16 ? layout.size.z : 8};
}

/// One window is the classic algorithm, and it closes a wrap best. It stops paying once repairs and the
/// search for the least key, whose costs follow the window's size, take over.
bool suits_one_window(const kernels::Instance& instance) {
  constexpr i64 most_cells_times_tiles = 1 << 22;
  const i64 most_cells = instance.layout.wraps == Point{} ? 64 * 64 : 128 * 128;
  const i64 cells = instance.layout.cells();
  return cells <= core_for(instance).volume() ||
         (cells <= most_cells && cells * instance.tiles <= most_cells_times_tiles);
}

/// Least entropy would start where the starting domains are narrowest, such as on the ground.
int narrowest_corner(const kernels::Instance& instance) {
  const Point& size = instance.layout.size;
  int corner = 0;
  for (int axis = 0; axis < kernels::axes; ++axis) {
    const auto tiles_at = [&](int coordinate) {
      Point point{size.x / 2, size.y / 2, size.z / 2};
      point[axis] = coordinate;
      return kernels::tile_count(instance.start_at(point), instance.words);
    };
    if (tiles_at(size[axis] - 1) < tiles_at(0)) corner |= 1 << axis;
  }
  return corner;
}

}  // namespace

Strategy::Strategy(const kernels::Instance& instance) : instance(&instance) {
  const kernels::Layout& layout = instance.layout;
  const Point core = core_for(instance);
  const int corner = narrowest_corner(instance);
  const auto whole = [&](int attempts) {
    return SweepStyle{.core = layout.size, .whole_attempts = attempts};
  };
  const auto from = [&](int flips) { return SweepStyle{.core = core, .corner = corner ^ flips}; };
  remaking = {.core = core, .corner = corner, .margin = widest_margin, .remaking = true};

  // The first sweep of a small map is short, so that a proof of impossibility is sought early.
  if (instance.graph != nullptr || layout.cells() <= core.volume()) {
    sweeps = {whole(4), whole(124)};
  } else if (suits_one_window(instance)) {
    sweeps = {whole(4), whole(28), from(0), from(3)};
  } else {
    // Rules have a grain, and a sweep against it keeps failing.
    sweeps = {from(0), from(3)};
    if (layout.cells() <= most_window_cells(instance) / 4) sweeps.insert(sweeps.begin() + 1, whole(4));
    if (layout.wraps == Point{})
      sweeps.insert(sweeps.end(), {from(layout.size.z > 1 ? 5 : 1), from(layout.size.z > 1 ? 6 : 2)});
  }
}

void Strategy::expect_paths() {
  constexpr int paths_of_a_small_map = 64;
  if (sweeps.front().whole_attempts > 0)
    sweeps.insert(sweeps.begin(), paths_of_a_small_map, SweepStyle(sweeps.front()));
}

kernels::u32 Strategy::windows_at_once() const {
  const Point cores = cores_of(instance->layout, sweeps.front());
  const int block = sweeps.front().block;
  const auto span = [&](int count) { return block > 0 ? std::min(block, count) : count; };
  const i64 waves = span(cores.x) + 2 * span(cores.y) + 4 * cores.z - 6;
  return static_cast<kernels::u32>(kernels::divide_up(cores.volume(), waves));
}

}  // namespace warpweave
