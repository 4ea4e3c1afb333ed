// The steps of a wave that depend on the instruction set but not on how domains are stored.
// Like every -inl.hpp file, it is compiled once for each Highway target.

#if defined(WARPWEAVE_WAVE_OF_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WARPWEAVE_WAVE_OF_INL
#undef WARPWEAVE_WAVE_OF_INL
#else
#define WARPWEAVE_WAVE_OF_INL
#endif

#include <hwy/highway.h>

#include <utility>

#include "kernels/cpu/cell_queue.hpp"
#include "kernels/cpu/least_key-inl.hpp"
#include "kernels/cpu/wave.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

/// `Domains` stores the domains of a window and one empty spare. `table` is a cell's `Wave::table_of`.
///   Tables                                what all threads share, made from the instance
///   resize(cells)
///   set_start(begin, end, set, table)     the set is arc consistent with the other starting domains
///   set_tile(cell, tile)                  narrows a cell to one of its tiles
///   bool narrow(cell, allowed)            whether the cell changed
///   bool visit(cell, arcs, table, queue)  narrows the neighbours; false if the cell is empty
///   u32 key(cell, measure, table, place)  of a cell that has been visited since it last changed
///   keys_are_cheap                        whether working a key out twice beats avoiding it
///   u32 choose(cell, table, random)
///   copy(cell, words)
template <class Domains>
class WaveOf final : public Wave {
 public:
  WaveOf(const Instance& instance, const typename Domains::Tables& tables)
      : Wave(instance), domains_(instance, tables) {}

  bool rebuild() override {
    const auto cells = static_cast<u32>(shape_->cells);
    CellQueue queue(queue_storage_);
    reset_cells(cells);
    if (any_settled_) restore_settled(cells, queue);
    for (const Neighbour& neighbour : neighbours_) {
      queue.push_if(domains_.narrow(neighbour.cell, neighbour.allowed), neighbour.cell);
    }
    least_key_.mark_all();
    return propagate(queue);
  }

  u32 least_key() override { return least_key_.find(keys_); }

  void copy_domain(u32 cell, u64* words) const override { domains_.copy(cell, words); }

 private:
  void resize(int cells) override {
    queue_storage_.resize(cells);
    domains_.resize(cells);
    least_key_.resize(round_up(cells, key_padding));
    places_.resize(cells);
  }

  bool decide_with(u32 cell, u32 random) override {
    CellQueue queue(queue_storage_);
    domains_.set_tile(cell, instance_.choice_nodes.empty() ? domains_.choose(cell, table_of(cell), random)
                                                           : choose_through_groups(cell, random));
    queue.push_if(true, cell);
    return propagate(queue);
  }

  HWY_NOINLINE bool propagate(const CellQueue& filled) {
    CellQueue queue = filled;
    const typename Domains::Arcs arcs(*shape_);
    while (!queue.empty()) {
      const size_t cell = queue.pop();
      if (!domains_.visit(cell, arcs, table_of(cell), queue)) {
        queue.abandon();
        return false;
      }
    }
    update_keys(queue.has_whole_log() ? queue.log() : unsettled_cells(queue));
    return true;
  }

  HWY_INLINE void update_keys(std::span<u32> cells) {
    u32* keys = keys_;
    if constexpr (!Domains::keys_are_cheap) {
      size_t distinct = 0;
      for (const u32 cell : cells) {
        cells[distinct] = cell;
        distinct += std::exchange(keys[cell], stale_key) != stale_key;
      }
      cells = cells.first(distinct);
    }
    const u32* places = places_.data();
    const int shift = least_key_.block_shift();
    u64 blocks = 0;
    const auto update_by = [&](Measure measure) HWY_ATTR __attribute__((always_inline)) {
      for (const size_t cell : cells) {
        keys[cell] = domains_.key(cell, measure, table_of(cell), places[cell]);
        blocks |= u64{1} << (cell >> shift);
      }
    };
    // The usual measure gets a loop of its own.
    if (measure_ == Measure::entropy) {
      update_by(Measure::entropy);
    } else {
      update_by(measure_);
    }
    least_key_.mark(blocks);
  }

  std::span<u32> unsettled_cells(const CellQueue& queue) const {
    u32* cells = queue.log().data();
    size_t count = 0;
    for (int cell = 0; cell < shape_->cells; ++cell) {
      cells[count] = cell;
      count += !is_settled(keys_[cell]);
    }
    return {cells, count};
  }

  /// Gives every cell its starting domain, and the unsettled ones the key of it.
  void reset_cells(u32 cells) {
    if (!any_settled_) {
      const TieOrder order = order_;
      u32* places = places_.data();
      for (u32 cell = 0; cell < cells; ++cell) places[cell] = order.place_of(cell);
      std::fill_n(keys_, cells, stale_key);
    }
    for (u32 begin = 0; begin < cells;) {
      const u32 end = end_of_run(begin);
      domains_.set_start(begin, end, instance_.start_domain(start_id(begin)), table_of(begin));
      const u32 key = domains_.key(begin, measure_, table_of(begin), 0);
      const u32 place_mask = is_settled(key) ? 0 : tie_mask;
      u32* __restrict keys = keys_;
      const u32* __restrict places = places_.data();
      for (u32 cell = begin; cell < end; ++cell) {
        keys[cell] = is_settled(keys[cell]) ? keys[cell] : key | (places[cell] & place_mask);
      }
      begin = end;
    }
  }

  /// Narrows the cells that a repair spared. Only those beside an unsettled cell have anything to pass on.
  void restore_settled(u32 cells, CellQueue& queue) {
    const u32* keys = keys_;
    const u32* arcs = shape_->arcs.data();
    const int slots = shape_->slots;
    for (u32 cell = 0; cell < cells; ++cell, arcs += slots) {
      if (!is_settled(keys[cell])) continue;
      domains_.set_tile(cell, tile_of_key(keys[cell]));
      u32 least = settled_mark;
      for (int slot = 0; slot < slots; ++slot) least = std::min(least, keys[arc_cell(arcs[slot])]);
      queue.push_if(!is_settled(least), cell);
    }
  }

  Domains domains_;
  CellQueue::Storage queue_storage_;
  LeastKey least_key_;
  std::vector<u32> places_;  ///< Each cell's place in the tie order.
};

template <class Domains>
class WaveMakerOf final : public WaveMaker {
 public:
  WaveMakerOf(const Instance& instance, typename Domains::Tables tables)
      : instance_(instance), tables_(std::move(tables)) {}

  std::unique_ptr<Wave> make_wave() const override {
    return std::make_unique<WaveOf<Domains>>(instance_, tables_);
  }

 private:
  const Instance& instance_;
  typename Domains::Tables tables_;
};

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
