#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "kernels/common/attempt.hpp"
#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"
#include "kernels/cpu/aligned.hpp"

namespace warpweave::kernels::cpu {

/// One thread's window, as `run_attempt` wants it. This part is the same for every width of domain and
/// every instruction set; its buffers are reused from window to window.
class Wave {
 public:
  explicit Wave(const Instance& instance) : instance_(instance) {}
  virtual ~Wave() = default;

  /// Turns to a window of `map`. Its attempts stop once `winner` falls below their number.
  void open(const Window& window, const u16* map, const StopSignal& stop, const std::atomic<u32>& winner);
  /// Narrows a cell of the open window in all its attempts. The set must last until they are over.
  void restrict(u32 cell, const u64* allowed) { neighbours_.push_back({cell, allowed}); }
  /// The same for all cells, by a whole map's demands. See `Workspace::demand`.
  void restrict(const Window& window, const u8* demands);

  void begin(const RandomStream& random, Measure measure, const TieOrder& order);
  virtual bool rebuild() = 0;
  virtual u32 least_key() = 0;
  void forget(const Hole& hole);

  bool start_stretch(u32 step);
  bool decide(u32 cell, u32 step) {
    return decide_with(cell, draws_[step % steps_of_a_stretch / 4].word[step % 4]);
  }

  const Point& place(u32 cell) const { return shape_->places()[cell]; }
  const Point& period() const { return shape_->period; }

  /// After a solved attempt, the tile of each cell.
  void copy_tiles(std::vector<u16>& tiles) const;
  /// After an attempt that has not failed, one cell's domain in the instance's words.
  virtual void copy_domain(u32 cell, u64* words) const = 0;

 protected:
  /// What a solved cell outside the window, or a restriction, allows `cell`.
  struct Neighbour {
    u32 cell;
    const u64* allowed;
  };

  /// Keys are padded with settled ones to a multiple of this.
  static constexpr int key_padding = 64;

  virtual void resize(int cells) = 0;
  virtual bool decide_with(u32 cell, u32 random) = 0;

  u32 start_id(u32 cell) const { return start_ids_.empty() ? instance_.start_of[0] : start_ids_[cell]; }
  /// The end of the run of cells that have the starting domain and the weights of `begin`.
  u32 end_of_run(u32 begin) const;
  /// Where the cell's table starts in the instance's weights and terms.
  size_t table_of(u32 cell) const {
    return weight_ids_.empty() ? 0 : static_cast<size_t>(weight_ids_[cell]) * instance_.tiles;
  }

  u32 choose_through_groups(u32 cell, u32 random);

  const Instance& instance_;
  const Shape* shape_ = nullptr;
  Measure measure_ = Measure::entropy;
  TieOrder order_;
  u32* keys_ = nullptr;
  std::vector<Neighbour> neighbours_;
  bool any_settled_ = false;  ///< False until the first repair of an attempt.

 private:
  AlignedVector<u32> key_storage_;
  std::vector<u32> start_ids_;   ///< Empty if all cells of the map start alike.
  std::vector<u16> weight_ids_;  ///< Empty if all cells of the map weigh alike.
  std::vector<u64> chosen_from_;
  RandomStream random_{};
  RandomBlock draws_[steps_of_a_stretch / 4] = {};
  const StopSignal* stop_ = nullptr;
  const std::atomic<u32>* winner_ = nullptr;
};

/// Holds the tables of the method that suits an instance, on the best instruction set that the processor has.
class WaveMaker {
 public:
  virtual ~WaveMaker() = default;
  virtual std::unique_ptr<Wave> make_wave() const = 0;
};

std::unique_ptr<WaveMaker> choose_wave_maker(const Instance& instance);

/// The name of the instruction set that `choose_wave_maker` takes.
const char* instruction_set();

}  // namespace warpweave::kernels::cpu
