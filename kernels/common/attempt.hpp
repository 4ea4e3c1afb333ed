#pragma once

#include "kernels/common/keys.hpp"
#include "kernels/common/window.hpp"

// One attempt at one window. This is the whole algorithm; the back ends supply only the wave.

namespace warpweave::kernels {

/// Random numbers are drawn for this many decisions at once, one for each lane of a warp.
inline constexpr u32 steps_of_a_stretch = 32;

/// The greatest distance along any axis, the short way round where the window meets itself.
WW_SHARED int distance(const Point& from, const Point& to, const Point& period) {
  const auto along = [](int difference, int around) {
    const int direct = difference < 0 ? -difference : difference;
    return around != 0 && around - direct < direct ? around - direct : direct;
  };
  const int x = along(from.x - to.x, period.x);
  const int y = along(from.y - to.y, period.y);
  const int z = along(from.z - to.z, period.z);
  const int flat = x > y ? x : y;
  return flat > z ? flat : z;
}

/// The cells that a repair forgets.
struct Hole {
  Point centre;
  int radius = 0;

  /// Whether a cell with this key and place is still settled after the repair.
  WW_SHARED bool spares(u32 key, const Point& place, const Point& period) const {
    return is_settled(key) && distance(centre, place, period) > radius;
  }

  /// Moves the hole to a new failure. It grows while failures keep to one neighbourhood.
  WW_SHARED void follow(const Point& failure, const Point& period) {
    const bool same_trouble = radius > 0 && distance(centre, failure, period) <= radius + 3;
    radius = same_trouble ? radius + 1 + radius / 2 : 2;
    centre = failure;
  }
};

/// Every second restart goes in reading order, which never encloses a hole that it cannot fill.
WW_SHARED Measure measure_of_attempt(Measure asked, u32 attempt) {
  return attempt % 2 == 1 ? Measure::position : asked;
}

/// `Wave` holds a window's domains and keys:
///   begin(random, measure, order)  makes every cell unsettled
///   bool rebuild()                 gives settled cells their tile and the others their starting domain,
///                                  then propagates from them and from the solved cells around the window
///   u32 least_key()
///   bool start_stretch(step)       draws the next steps' random numbers; false if the attempt is pointless
///   bool decide(cell, step)        chooses by weight with the step's random number, and propagates
///   forget(hole)                   unsettles the cells that the hole does not spare
///   place(cell), period()          for measuring distances
/// After `solved`, without a decision limit, every key holds its cell's tile.
template <class Wave>
WW_KERNEL WindowResult run_attempt(Wave& wave, const Window& window, Measure asked, u32 attempt) {
  const RandomStream random{window.seed, window.sweep, window.number, attempt};
  const Measure measure = measure_of_attempt(asked, attempt);
  const TieOrder order = measure == Measure::position ? TieOrder() : TieOrder(random.tie_block());
  const u32 attempts = attempt - window.first_attempt + 1;
  const u32 decision_limit = window.decision_limit;
  wave.begin(random, measure, order);

  Hole hole;
  u32 step = 0;
  for (u32 repairs = 0;; ++repairs) {
    // Only the first can fail: a repair keeps less than what was consistent before the last decision.
    if (!wave.rebuild()) return {WindowStatus::borders_clash, 1, 0};
    u32 cell = 0;
    do {
      const u32 key = wave.least_key();
      if (is_settled(key) || step == decision_limit) return {WindowStatus::solved, attempts, 0};
      if (step % steps_of_a_stretch == 0 && !wave.start_stretch(step))
        return {WindowStatus::stopped, attempts, 0};
      cell = order.cell_of(key);
    } while (wave.decide(cell, step++));

    hole.follow(wave.place(cell), wave.period());
    if (repairs == window.repairs || hole.radius > window.hole_limit)
      return {WindowStatus::failed, attempts, cell};
    wave.forget(hole);
  }
}

}  // namespace warpweave::kernels
