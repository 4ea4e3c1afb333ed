#pragma once

#include <span>
#include <vector>

#include "kernels/common/instance.hpp"
#include "kernels/common/window.hpp"

namespace warpweave {

/// A margin is solved with its core and then dropped. It shows that the core can be built on.
inline constexpr int widest_margin = 6;

/// How one pass over a map goes.
struct SweepStyle {
  /// The largest core. If it is the map's size, the map is one window.
  kernels::Point core;
  /// Bit `axis` starts from the far end of that axis.
  int corner = 0;
  /// If not 0, the map is cut into blocks of at least this many cores a side, which are swept side by side.
  int block = 0;
  /// Leaves the last column of each block for the end, and then fills it from the middle of the map outwards.
  /// No window is then shut in on all sides, which rules with a parity, such as lines without ends, forbid.
  bool channels = false;
  /// The margin to start with.
  int margin = 0;
  /// The attempts of a map that is one window.
  int whole_attempts = 0;
  /// The map is already full and valid, so a window that fails is just left as it is.
  bool remaking = false;
};

/// How many cores lie along each axis.
kernels::Point cores_of(const kernels::Layout& layout, const SweepStyle& style);

/// The side of a block for a map with this many cores: some thousand windows to a wave, if there is room.
int block_for(const kernels::Point& cores);

/// How large a window may grow. With many tiles, memory sets the limit.
kernels::i64 most_window_cells(const kernels::Instance& instance);

/// One pass over one map, in waves of windows that run side by side. A window that fails grows into the
/// solved ground around it and goes again. What is asked for next depends only on the results so far.
class Sweep {
 public:
  enum class State { running, finished, failed, stopped };

  /// `number` counts the map's sweeps.
  Sweep(const kernels::Instance& instance, const SweepStyle& style, kernels::u64 seed, kernels::u32 map,
        kernels::u32 number);

  /// Appends one or more windows, of which no two touch. The state must be `running`.
  void plan_round(kernels::ShapeCache& shapes, std::vector<kernels::Window>& windows);
  /// Takes the results of the windows that `plan_round` appended.
  void record(std::span<const kernels::WindowResult> results);

  State state() const { return state_; }
  kernels::u64 attempts() const { return attempts_; }
  kernels::i64 solved_cells() const { return solved_cells_; }
  /// After `failed`, the cell at which the last attempt did.
  const kernels::Point& trouble() const { return trouble_; }

 private:
  struct Box {
    kernels::Point origin;
    kernels::Point extent;
  };

  struct Task {
    kernels::Point core;  ///< Which core, counted from the starting corner.
    int rung = 0;         ///< How often it has failed.
    kernels::u32 attempts = 0;
    Box box;
    const kernels::Shape* shape = nullptr;  ///< Set while the task is in a round.
  };

  void start_wave();
  void add_wave_of_block(const kernels::Point& first, const kernels::Point& cores);
  bool may_touch_its_wave(const Box& box) const;
  bool is_one_window() const { return cores_.volume() == 1; }
  Box core_box(const kernels::Point& core) const;
  Box window_box(const Task& task) const;
  bool touch(const Box& a, const Box& b) const;
  kernels::Window window_of(const Task& task) const;
  void record_failure(Task& task, const kernels::WindowResult& result);
  void adapt_margin();

  const kernels::Instance* instance_;
  SweepStyle style_;
  kernels::u64 seed_;
  kernels::u32 map_;
  kernels::u32 number_;
  kernels::Point cores_;
  int wave_ = 0;
  int channel_wave_ = 0;
  int margin_ = 0;
  int first_tries_ = 0;
  int first_clashes_ = 0;
  std::vector<Task> tasks_;
  State state_ = State::running;
  kernels::u64 attempts_ = 0;
  kernels::i64 solved_cells_ = 0;
  kernels::i64 wasted_cells_ = 0;  ///< Of failed attempts.
  kernels::Point trouble_;
};

}  // namespace warpweave
