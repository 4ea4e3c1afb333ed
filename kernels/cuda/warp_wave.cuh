#pragma once

#include "kernels/common/attempt.hpp"
#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/least_key.cuh"

namespace warpweave::kernels::cuda {

/// One warp's window, as `run_attempt` wants it. All lanes call every member, and get the same answers.
/// A member that writes to the warp's memory ends with __syncwarp().
///
/// `Domains` stores the domains of the window and one empty spare. One lane calls these:
///   domain(cell), reset(cell, start), set_tile(cell, tile), key(cell, measure, place)
/// All lanes call these, which propagate to the fixpoint and return false at a contradiction:
///   decide(cell, random, frontier), propagate(frontier)
/// `propagate` may miss one that has emptied every cell at once; all_empty() tells.
template <class Domains, bool InShared>
class WarpWave {
  using Cell = typename Frontier<InShared>::Cell;

 public:
  __device__ WarpWave(const InstanceView& instance, const Launch& launch, const Task& task, u8* memory,
                      const u32* winner)
      : instance_(instance),
        task_(task),
        cells_(task.shape.cells),
        padded_cells_(round_up(cells_, key_padding)),
        map_(launch.maps + task.window.map * instance.layout.cells()),
        launch_(launch),
        winner_(launch.runners > 1 ? winner : nullptr),
        keys_(reinterpret_cast<u32*>(memory + launch.memory.keys)),
        ring_(reinterpret_cast<Cell*>(memory + launch.memory.queue)),
        ring_mask_(launch.memory.queue_mask),
        domains_(instance, task, memory, memory + launch.memory.list),
        least_key_(padded_cells_) {}

  __device__ __forceinline__ void begin(const RandomStream& random, Measure measure, const TieOrder& order) {
    random_ = random;
    measure_ = measure;
    order_ = order;
    __syncwarp();
#pragma unroll 1
    for (u32 cell = this_lane(); cell < padded_cells_; cell += warp_size)
      keys_[cell] = cell < cells_ ? 0 : settled_mark;
#pragma unroll 1
    for (u32 i = this_lane(); i < instance_.words; i += warp_size) domains_.domain(cells_)[i] = 0;
    __syncwarp();
  }

  __device__ __forceinline__ bool rebuild() {
    Frontier<InShared> frontier{ring_, keys_, ring_mask_};
    reset_cells(frontier);
    apply_border(frontier);
    if (instance_.demand_sets != nullptr) apply_demands(frontier);
    if (!domains_.propagate(frontier)) return false;
    update_keys(0);
    return !domains_.all_empty();
  }

  __device__ __forceinline__ u32 least_key() { return least_key_.find(keys_); }

  __device__ __forceinline__ bool start_stretch(u32 step) {
    const u32 lane = this_lane();
    const RandomBlock block = random_.block(step / 4 + lane / 4);
    draws_ = lane % 4 == 0   ? block.word[0]
             : lane % 4 == 1 ? block.word[1]
             : lane % 4 == 2 ? block.word[2]
                             : block.word[3];
    return winner_ == nullptr || !any_lane(*static_cast<const volatile u32*>(winner_) < random_.attempt);
  }

  __device__ __forceinline__ bool decide(u32 cell, u32 step) {
    Frontier<InShared> frontier{ring_, keys_, ring_mask_};
    least_key_.mark(cell);
    if (!domains_.decide(cell, from_lane(draws_, step), frontier)) return false;
    // The ring still lists the cells that changed. Nearly always one pass takes them all.
    if (frontier.tail <= warp_size) {
      if (this_lane() < frontier.tail) update_key(element<InShared>(ring_, this_lane()));
      __syncwarp();
    } else {
      update_keys(frontier.tail <= ring_mask_ ? frontier.tail : 0);
    }
    return true;
  }

  __device__ __forceinline__ void forget(const Hole& hole) {
    const Point around = period();
    __syncwarp();
#pragma unroll 1
    for (u32 cell = this_lane(); cell < cells_; cell += warp_size) {
      if (!hole.spares(keys_[cell], place(cell), around)) keys_[cell] = 0;
    }
    __syncwarp();
  }

  __device__ __forceinline__ Point place(u32 cell) const { return task_.shape.places[cell]; }
  __device__ __forceinline__ Point period() const { return task_.shape.period; }

  __device__ __forceinline__ void copy_tiles(u16* tiles) const {
#pragma unroll 1
    for (u32 cell = this_lane(); cell < cells_; cell += warp_size) tiles[cell] = tile_of_key(keys_[cell]);
  }

  __device__ __forceinline__ void copy_domains(u32* sets) const {
    const u32 stride = instance_.set_stride;
#pragma unroll 1
    for (u32 i = this_lane(); i < cells_ * stride; i += warp_size) {
      sets[i] = i % stride < instance_.words ? domains_.domain(i / stride)[i % stride] : 0;
    }
  }

 private:
  /// Of the cells that a repair spared, only those beside an unsettled one have anything to pass on.
  __device__ __forceinline__ void reset_cells(Frontier<InShared>& frontier) {
#pragma unroll 1
    for (u32 first = 0; first < cells_; first += warp_size) {
      const u32 cell = first + this_lane();
      bool on_edge = false;
      if (cell < cells_) {
        const bool uniform = instance_.start_strides.uniform();
        domains_.reset(cell, uniform ? instance_.start_domains
                                     : instance_.start_at(task_.map_point(instance_.layout, cell)));
        if (const u32 key = keys_[cell]; is_settled(key)) {
          domains_.set_tile(cell, tile_of_key(key));
#pragma unroll 1
          for (u32 slot = 0; slot < instance_.slots; ++slot) {
            const u32 neighbour = arc_cell(task_.shape.arcs[cell * instance_.slots + slot]);
            on_edge |= neighbour != cells_ && !is_settled(keys_[neighbour]);
          }
        }
      }
      frontier.append(on_edge, cell);
    }
    __syncwarp();
  }

  __device__ __forceinline__ void apply_border(Frontier<InShared>& frontier) {
    const Layout& layout = instance_.layout;
#pragma unroll 1
    for (u32 first = 0; first < task_.shape.border_arcs; first += warp_size) {
      u32 cell = 0;
      u32 removed = 0;
      if (first + this_lane() < task_.shape.border_arcs) {
        const BorderArc arc = task_.shape.border[first + this_lane()];
        const Point target = layout.wrapped(task_.window.origin + arc.target);
        const u32 tile = layout.holds(target) ? map_[layout.index(target)] : unsolved;
        cell = arc.cell;
        if (tile != unsolved) removed = narrow(cell, instance_.row(tile, arc.direction ^ 1));
      }
      frontier.push(removed != 0, cell);
    }
  }

  __device__ __forceinline__ void apply_demands(Frontier<InShared>& frontier) {
    const Layout& layout = instance_.layout;
    const u8* demands = launch_.demands + task_.window.map * layout.cells();
#pragma unroll 1
    for (u32 first = 0; first < cells_; first += warp_size) {
      const u32 cell = first + this_lane();
      const u32 demand = cell < cells_ ? demands[layout.index(task_.map_point(layout, cell))] : 0;
      frontier.push(demand != 0 && narrow(cell, instance_.demand_sets + demand * instance_.set_stride) != 0,
                    cell);
    }
  }

  /// Returns bits that are not all 0 if the cell lost a tile.
  __device__ __forceinline__ u32 narrow(u32 cell, const u32* allowed) {
    u32 removed = 0;
#pragma unroll 1
    for (u32 i = 0; i < divide_up(instance_.tiles, 32U); ++i)
      removed |= atomicAnd(domains_.domain(cell) + i, allowed[i]) & ~allowed[i];
    return removed;
  }

  __device__ __forceinline__ void update_key(u32 cell) {
    element<InShared>(keys_, cell) = domains_.key(cell, measure_, order_.place_of(cell));
    least_key_.mark(cell);
  }

  /// For the first `listed` cells of the ring, or for all if that is 0. A cell listed twice gets one key
  /// twice.
  __device__ __forceinline__ void update_keys(u32 listed) {
#pragma unroll 1
    for (u32 i = this_lane(); i < (listed != 0 ? listed : cells_); i += warp_size)
      update_key(listed != 0 ? ring_[i] : i);
    __syncwarp();
  }

  const InstanceView& instance_;
  const Task& task_;
  u32 cells_;
  u32 padded_cells_;
  const u16* map_;
  const Launch& launch_;
  const u32* winner_;  ///< Null if no other warp works on this window.
  u32* keys_;
  Cell* ring_;
  u32 ring_mask_;
  Domains domains_;

  RandomStream random_{};
  Measure measure_ = Measure::entropy;
  TieOrder order_;
  u32 draws_ = 0;  ///< The random number of the step that equals this lane modulo 32.

  LeastKey<InShared> least_key_;
};

}  // namespace warpweave::kernels::cuda
