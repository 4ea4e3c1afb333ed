#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/system_error.h>

#include "kernels/cuda/map_steps.cuh"
#include "kernels/cuda/resources.cuh"

namespace warpweave::kernels::cuda {
namespace {

template <class Step>
void for_each_index_async(i64 count, const Step& step, const char* name, cudaStream_t stream) {
  try {
    thrust::for_each_n(thrust::cuda::par_nosync.on(stream), thrust::counting_iterator<i64>(0), count, step);
  } catch (const thrust::system_error& error) {
    check(static_cast<cudaError_t>(error.code().value()), name);
    throw;
  }
}

/// A map has at most 2^32 cells, so 32-bit division does.
__device__ Point point_of(const Layout& layout, u32 cell) {
  const u32 row = cell / layout.size.x;
  return {static_cast<int>(cell % layout.size.x), static_cast<int>(row % layout.size.y),
          static_cast<int>(row / layout.size.y)};
}

struct SelectWinner {
  Launch launch;
  WindowResult* results;

  __device__ void operator()(i64 task) const {
    const WindowResult* outcomes = launch.outcomes + task * launch.runners;
    results[task] = outcomes[deciding_lane(outcomes, launch.runners)];
  }
};

struct CommitCell {
  Layout layout;
  Launch launch;
  const WindowResult* results;

  __device__ void operator()(i64 index) const {
    const u32 task_number = static_cast<u32>(index) / launch.max_cells;
    const u32 cell = static_cast<u32>(index) % launch.max_cells;
    const Task& task = launch.tasks[task_number];
    const WindowResult& result = results[task_number];
    if (cell >= task.shape.cells || result.status != WindowStatus::solved) return;
    const u32 slot = task_number * launch.runners + (result.attempts - 1) % launch.runners;
    u16& target = launch.maps[task.window.map * layout.cells() + layout.index(task.map_point(layout, cell))];
    if (task.window.in_core(task.shape.positions[cell]) || target != unsolved) {
      target = launch.tiles[static_cast<size_t>(slot) * launch.max_cells + cell];
    }
  }
};

__device__ bool holds(const InstanceView& instance, const u32* set, u32 tile) {
  return tile < instance.tiles && ((set[tile / 32] >> tile % 32) & 1);
}

struct RepeatPatch {
  InstanceView instance;
  const u16* patch;
  Point extent;
  u16* map;

  __device__ void operator()(i64 cell) const {
    const Point point = point_of(instance.layout, static_cast<u32>(cell));
    const bool excluded = instance.has_gap && holds(instance, instance.start_at(point), instance.tiles - 1);
    map[cell] = excluded ? instance.tiles - 1 : patch[patch_index(point, extent)];
  }
};

struct FindFault {
  InstanceView instance;
  const u16* maps;
  u32* faults;

  __device__ void operator()(i64 index) const {
    const i64 cells = instance.layout.cells();
    const i64 map = index / cells;
    if (!fits(maps + map * cells, static_cast<u32>(index - map * cells))) faults[map] = 1;
  }

  __device__ bool fits(const u16* map, u32 cell) const {
    const Layout& layout = instance.layout;
    const Point point = point_of(layout, cell);
    const u32 tile = map[cell];
    if (!holds(instance, instance.start_at(point), tile)) return false;
    for (u32 slot = 0; instance.is_graph && slot < instance.slots; ++slot) {
      const u32 arc = instance.graph_arcs[cell * instance.slots + slot];
      if (arc_cell(arc) != layout.cells() &&
          !holds(instance, instance.row(tile, arc_label(arc)), map[arc_cell(arc)]))
        return false;
    }
    // Constant indices keep the steps out of local memory.
#pragma unroll
    for (int direction = 0; direction < max_lattice_directions; direction += 2) {
      if (direction >= layout.directions) break;
      const Point step = layout.parity(point) == 0 ? layout.steps[0][direction] : layout.steps[1][direction];
      const Point neighbour = layout.wrapped(point + step);
      if (layout.holds(neighbour) &&
          !holds(instance, instance.row(tile, direction), map[layout.index(neighbour)]))
        return false;
    }
    return true;
  }
};

}  // namespace

void select_winners_async(const Launch& launch, WindowResult* results, cudaStream_t stream) {
  for_each_index_async(launch.task_count, SelectWinner{launch, results}, "the selection of winners", stream);
}

void commit_winners_async(const InstanceView& instance, const Launch& launch, const WindowResult* results,
                          cudaStream_t stream) {
  for_each_index_async(i64{launch.task_count} * launch.max_cells,
                       CommitCell{instance.layout, launch, results}, "the writing of windows", stream);
}

void repeat_patch_async(const InstanceView& instance, const u16* patch, const Point& extent, u16* map,
                        cudaStream_t stream) {
  for_each_index_async(instance.layout.cells(), RepeatPatch{instance, patch, extent, map},
                       "the repeating of a patch", stream);
}

void find_faults_async(const InstanceView& instance, const u16* maps, u32 count, u32* faults,
                       cudaStream_t stream) {
  for_each_index_async(count * instance.layout.cells(), FindFault{instance, maps, faults},
                       "the check of the maps", stream);
}

}  // namespace warpweave::kernels::cuda
