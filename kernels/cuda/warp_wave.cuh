#pragma once

#include "kernels/common/attempt.hpp"
#include "kernels/cuda/frontier.cuh"

namespace warpweave::kernels::cuda {

/// Keys are padded with settled ones to a multiple of what a warp loads at once.
inline constexpr u32 key_padding = 4 * warp_size;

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
        winner_(launch.runners > 1 ? winner : nullptr),
        keys_(reinterpret_cast<u32*>(memory + launch.memory.keys)),
        ring_(reinterpret_cast<Cell*>(memory + launch.memory.queue)),
        ring_mask_(launch.memory.queue_mask),
        domains_(instance, task, memory, memory + launch.memory.list),
        block_shift_(block_shift_for(padded_cells_)) {}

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
    if (!domains_.propagate(frontier)) return false;
    update_keys(0);
    return !domains_.all_empty();
  }

  /// A window in shared memory is small enough to scan. In a larger one, each lane keeps the least key of
  /// one block, and only the blocks that changed are scanned again.
  __device__ __forceinline__ u32 least_key() {
    return InShared ? least_of(0, padded_cells_) : least_of_blocks();
  }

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
    if constexpr (!InShared) changed_blocks_ = 1U << (cell >> block_shift_);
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
  __device__ static u32 block_shift_for(u32 keys) { return max(7, 32 - __clz((keys - 1) / warp_size)); }

  __device__ __forceinline__ u32 least_of(u32 begin, u32 end) const {
    constexpr u32 unrolled = InShared ? 5 : 1;
    const auto* keys = reinterpret_cast<const uint4*>(keys_ + begin) + this_lane();
    const auto least_of_four = [&](u32 load) {
      const uint4 four = keys[load * warp_size];
      return min(min(four.x, four.y), min(four.z, four.w));
    };
    const u32 loads = (end - begin) / key_padding;
    u32 least = least_of_four(0);
#pragma unroll
    for (u32 load = 1; load <= unrolled; ++load) {
      if (load == loads) return warp_min(least);
      if (load < unrolled) least = min(least, least_of_four(load));
    }
#pragma unroll 1
    for (u32 load = unrolled; load < loads; ++load) least = min(least, least_of_four(load));
    return warp_min(least);
  }

  __device__ __forceinline__ u32 least_of_blocks() {
    for (u32 changed = warp_or(changed_blocks_); changed != 0; changed &= changed - 1) {
      const u32 block = lowest_bit(changed);
      const u32 least = least_of(block << block_shift_, min((block + 1) << block_shift_, padded_cells_));
      if (block == this_lane()) least_of_block_ = least;
    }
    changed_blocks_ = 0;
    return warp_min(least_of_block_);
  }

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
    const u32 words = divide_up(instance_.tiles, 32U);
#pragma unroll 1
    for (u32 first = 0; first < task_.shape.border_arcs; first += warp_size) {
      u32 cell = 0;
      u32 removed = 0;
      if (first + this_lane() < task_.shape.border_arcs) {
        const BorderArc arc = task_.shape.border[first + this_lane()];
        const Point target = layout.wrapped(task_.window.origin + arc.target);
        const u32 tile = layout.holds(target) ? map_[layout.index(target)] : unsolved;
        cell = arc.cell;
        if (tile != unsolved) {
          const u32* allowed = instance_.row(tile, arc.direction ^ 1);
#pragma unroll 1
          for (u32 i = 0; i < words; ++i)
            removed |= atomicAnd(domains_.domain(cell) + i, allowed[i]) & ~allowed[i];
        }
      }
      frontier.push(removed != 0, cell);
    }
  }

  __device__ __forceinline__ void update_key(u32 cell) {
    element<InShared>(keys_, cell) = domains_.key(cell, measure_, order_.place_of(cell));
    if constexpr (!InShared) changed_blocks_ |= 1U << (cell >> block_shift_);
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
  const u32* winner_;  ///< Null if no other warp works on this window.
  u32* keys_;
  Cell* ring_;
  u32 ring_mask_;
  Domains domains_;

  RandomStream random_{};
  Measure measure_ = Measure::entropy;
  TieOrder order_;
  u32 draws_ = 0;  ///< The random number of the step that equals this lane modulo 32.

  u32 block_shift_;
  u32 changed_blocks_ = 0;  ///< Those in which this lane has changed a key.
  u32 least_of_block_ = settled_mark;
};

}  // namespace warpweave::kernels::cuda
