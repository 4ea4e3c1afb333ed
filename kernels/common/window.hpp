#pragma once

#include "kernels/common/layout.hpp"

namespace warpweave::kernels {

struct Shape;

inline constexpr u32 no_decision_limit = 0xFFFFFFFF;

/// The unit of work: a box of one map, solved afresh against the solved cells around it. The first attempt
/// that succeeds is written to the map: all of the core, and the cells outside it that were solved before.
/// The solved cells of a map therefore always fit together.
struct Window {
  u64 seed = 0;
  const Shape* shape = nullptr;  ///< Host memory.
  u32 map = 0;                   ///< Which of the workspace's maps.
  u32 sweep = 0;                 ///< With `number`, keeps each window's random numbers apart.
  u32 number = 0;
  u32 first_attempt = 0;
  u32 attempts = 1;
  u32 repairs = 0;     ///< The most that one attempt may make.
  int hole_limit = 0;  ///< An attempt fails rather than make a repair of a greater radius.
  u32 decision_limit = no_decision_limit;
  Point origin{};      ///< Inside the map. The window may run over an edge that wraps.
  Point core_begin{};  ///< Counted from the origin.
  Point core_end{};

  WW_SHARED bool in_core(const Point& position) const {
    return position.x >= core_begin.x && position.x < core_end.x && position.y >= core_begin.y &&
           position.y < core_end.y && position.z >= core_begin.z && position.z < core_end.z;
  }
};

enum class WindowStatus : u32 {
  solved,
  failed,
  borders_clash,  ///< The solved cells around the window contradict before any decision.
  stopped,
};

struct WindowResult {
  WindowStatus status = WindowStatus::stopped;
  /// Attempts up to and including the winner. Attempts that ran ahead of it are not counted.
  u32 attempts = 0;
  /// If `failed`, the cell of the last decision of the last attempt.
  u32 last_decision = 0;
};

/// Lane `i` has run a window's attempts `i`, `i + lanes` and so on until one did not fail. Returns the lane
/// whose result is that of running them in turn: the lowest attempt that did not fail, or else the last.
WW_SHARED u32 deciding_lane(const WindowResult* results, u32 lanes) {
  const auto rank = [](const WindowResult& result) {
    return result.status == WindowStatus::failed ? ~result.attempts : result.attempts;
  };
  u32 best = 0;
  for (u32 lane = 1; lane < lanes; ++lane) {
    if (rank(results[lane]) < rank(results[best])) best = lane;
  }
  return best;
}

/// Where a map's cell finds its tile in a patch that is repeated over the map.
WW_SHARED i64 patch_index(const Point& point, const Point& extent) {
  return (i64{point.z % extent.z} * extent.y + point.y % extent.y) * extent.x + point.x % extent.x;
}

}  // namespace warpweave::kernels
