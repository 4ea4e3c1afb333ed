#include "host/solve/sweep.hpp"

#include <algorithm>
#include <array>

#include "kernels/common/keys.hpp"

namespace warpweave {
namespace {

using kernels::axes;
using kernels::i64;
using kernels::Point;
using kernels::u32;
using kernels::WindowStatus;

/// How many cells a window that has failed `rung` times reaches past its core on every side.
constexpr std::array reaches = {0, 3, 6, 10, 16, 24, 36, 54, 80, 120, 170, 240};

/// One attempt by the heuristic and one in reading order. After that, growing helps more than trying again.
constexpr u32 attempts_of_a_rung = 2;
constexpr u32 attempts_without_growth = 4;
constexpr int cells_of_a_repair = 64;
/// A repair goes over the whole window, so a large one gets fewer.
constexpr int most_cells_repaired = 1 << 24;

/// With fewer cores a side, windows of one wave may touch across the seam between two blocks.
constexpr int least_block_apart = 8;

}  // namespace

Point cores_of(const kernels::Layout& layout, const SweepStyle& style) {
  Point cores;
  for (int axis = 0; axis < axes; ++axis)
    cores[axis] = kernels::divide_up(layout.size[axis], style.core[axis]);
  return cores;
}

int block_for(const Point& cores) {
  constexpr int most_blocks_a_side = 32;
  return std::max(least_block_apart, std::min(cores.x, cores.y) / most_blocks_a_side);
}

i64 most_window_cells(const kernels::Instance& instance) {
  constexpr int most_cells_times_tiles = 1 << 27;
  return std::min(kernels::max_window_cells, most_cells_times_tiles / instance.tiles);
}

Sweep::Sweep(const kernels::Instance& instance, const SweepStyle& style, kernels::u64 seed, u32 map,
             u32 number)
    : instance_(&instance),
      style_(style),
      seed_(seed),
      map_(map),
      number_(number),
      cores_(cores_of(instance.layout, style)),
      margin_(style.margin) {}

void Sweep::start_wave() {
  const auto blocks_along = [&](int cores) {
    return style_.block > 0 ? std::max(1, cores / style_.block) : 1;
  };
  const Point blocks{blocks_along(cores_.x), blocks_along(cores_.y), 1};
  const auto first_core = [&](int axis, int block) {
    return static_cast<int>(i64{cores_[axis]} * block / blocks[axis]);
  };
  // The last block has no channel, unless a wrap gives it a neighbour.
  const int channels = style_.channels ? blocks.x - 1 + instance_->layout.wraps.x : 0;
  const int waves =
      kernels::divide_up(cores_.x, blocks.x) + 2 * kernels::divide_up(cores_.y, blocks.y) + 4 * cores_.z;
  for (; tasks_.empty() && wave_ < waves; ++wave_) {
    kernels::for_each_point(blocks, [&](const Point& block) {
      const Point first{first_core(0, block.x), first_core(1, block.y), 0};
      const int width = first_core(0, block.x + 1) - first.x - (block.x < channels);
      add_wave_of_block(first, {width, first_core(1, block.y + 1) - first.y, cores_.z});
    });
  }
  if (!tasks_.empty()) return;
  const int middle = cores_.y / 2;
  for (int block = 0; block < channels; ++block) {
    const int x = first_core(0, block + 1) - 1;
    if (middle - channel_wave_ >= 0) tasks_.emplace_back().core = {x, middle - channel_wave_, 0};
    if (channel_wave_ > 0 && middle + channel_wave_ < cores_.y)
      tasks_.emplace_back().core = {x, middle + channel_wave_, 0};
  }
  ++channel_wave_;
}

// Wave w has the cores with x + 2y + 4z = w. Each has all its earlier neighbours solved, the diagonal ones
// too, and lies a whole core away from the others of its wave.
void Sweep::add_wave_of_block(const Point& first, const Point& cores) {
  const int waves_of_a_layer = cores.x + 2 * cores.y - 2;
  for (int z = std::max(0, (wave_ - waves_of_a_layer + 4) / 4); z < cores.z && 4 * z <= wave_; ++z) {
    const int rest = wave_ - 4 * z;
    for (int y = std::max(0, (rest - cores.x + 2) / 2); y < cores.y && 2 * y <= rest; ++y) {
      tasks_.emplace_back().core = first + Point{rest - 2 * y, y, z};
    }
  }
}

/// For a window that has not grown. It spares the comparison of all pairs of a wide wave.
bool Sweep::may_touch_its_wave(const Box& box) const {
  const kernels::Layout& layout = instance_->layout;
  if (channel_wave_ > 0 || (style_.block > 0 && style_.block < least_block_apart)) return true;
  for (int axis = 0; axis < axes; ++axis) {
    if (cores_[axis] > 1 && margin_ >= layout.size[axis] / cores_[axis]) return true;
    const bool near_edge =
        box.origin[axis] <= margin_ || box.origin[axis] + box.extent[axis] + margin_ >= layout.size[axis];
    if (layout.wraps[axis] && near_edge) return true;
  }
  return false;
}

Sweep::Box Sweep::core_box(const Point& core) const {
  Box box;
  for (int axis = 0; axis < axes; ++axis) {
    const i64 size = instance_->layout.size[axis];
    const int index = (style_.corner >> axis) & 1 ? cores_[axis] - 1 - core[axis] : core[axis];
    box.origin[axis] = static_cast<int>(size * index / cores_[axis]);
    box.extent[axis] = static_cast<int>(size * (index + 1) / cores_[axis]) - box.origin[axis];
  }
  return box;
}

Sweep::Box Sweep::window_box(const Task& task) const {
  const kernels::Layout& layout = instance_->layout;
  Box box = core_box(task.core);
  const int behind = is_one_window() ? 0 : reaches[task.rung];
  const int ahead = std::max(margin_, behind);
  for (int axis = 0; axis < axes; ++axis) {
    const bool backwards = (style_.corner >> axis) & 1;
    const int size = layout.size[axis];
    int begin = box.origin[axis] - (backwards ? ahead : behind);
    int end = box.origin[axis] + box.extent[axis] + (backwards ? behind : ahead);
    if (!layout.wraps[axis] || end - begin >= size) {
      begin = layout.wraps[axis] ? 0 : std::max(begin, 0);
      end = layout.wraps[axis] ? size : std::min(end, size);
    }
    box.origin[axis] = begin < 0 ? begin + size : begin;
    box.extent[axis] = end - begin;
  }
  return box;
}

bool Sweep::touch(const Box& a, const Box& b) const {
  const kernels::Layout& layout = instance_->layout;
  for (int axis = 0; axis < axes; ++axis) {
    const bool a_first = a.origin[axis] <= b.origin[axis];
    const Box& first = a_first ? a : b;
    const Box& second = a_first ? b : a;
    const bool meet = first.origin[axis] + first.extent[axis] >= second.origin[axis];
    const bool meet_around = layout.wraps[axis] && second.origin[axis] + second.extent[axis] >=
                                                       first.origin[axis] + layout.size[axis];
    if (!meet && !meet_around) return false;
  }
  return true;
}

kernels::Window Sweep::window_of(const Task& task) const {
  const Box core = core_box(task.core);
  kernels::Window window{.seed = seed_, .shape = task.shape, .map = map_, .sweep = number_};
  window.number = static_cast<u32>((i64{task.core.z} * cores_.y + task.core.y) * cores_.x + task.core.x);
  window.first_attempt = task.attempts;
  window.attempts = is_one_window() || style_.remaking ? attempts_without_growth : attempts_of_a_rung;
  window.repairs =
      std::min(3 + task.shape->cells / cells_of_a_repair, most_cells_repaired / task.shape->cells);
  window.hole_limit = std::max({14, task.box.extent.x, task.box.extent.y, task.box.extent.z}) / 2;
  window.origin = task.box.origin;
  for (int axis = 0; axis < axes; ++axis) {
    const int offset = core.origin[axis] - task.box.origin[axis];
    window.core_begin[axis] = offset < 0 ? offset + instance_->layout.size[axis] : offset;
  }
  window.core_end = window.core_begin + core.extent;
  return window;
}

void Sweep::plan_round(kernels::ShapeCache& shapes, std::vector<kernels::Window>& windows) {
  const kernels::Layout& layout = instance_->layout;
  const bool is_new_wave = tasks_.empty();
  if (is_new_wave) start_wave();
  for (auto task = tasks_.begin(); task != tasks_.end(); ++task) {
    task->box = window_box(*task);
    const auto blocks = [&](const Task& earlier) {
      return earlier.shape != nullptr && touch(earlier.box, task->box);
    };
    if ((!is_new_wave || may_touch_its_wave(task->box)) && std::any_of(tasks_.begin(), task, blocks))
      continue;
    task->shape = instance_->graph != nullptr
                      ? instance_->graph
                      : &shapes.get(layout, task->box.origin, task->box.extent, style_.corner);
    windows.push_back(window_of(*task));
  }
}

void Sweep::record(std::span<const kernels::WindowResult> results) {
  auto result = results.begin();
  auto kept = tasks_.begin();
  for (Task& task : tasks_) {
    bool done = false;
    if (task.shape != nullptr) {
      attempts_ += result->attempts;
      first_tries_ += task.rung == 0;
      first_clashes_ += task.rung == 0 && result->status == WindowStatus::borders_clash;
      done = result->status == WindowStatus::solved || style_.remaking;
      if (result->status == WindowStatus::stopped) state_ = State::stopped;
      if (done) {
        solved_cells_ += core_box(task.core).extent.volume();
      } else if (state_ == State::running) {
        record_failure(task, *result);
      }
      task.shape = nullptr;
      ++result;
    }
    if (!done) *kept++ = task;
  }
  tasks_.erase(kept, tasks_.end());
  if (state_ != State::running || !tasks_.empty()) return;
  if (solved_cells_ == instance_->layout.cells()) state_ = State::finished;
  adapt_margin();
}

void Sweep::record_failure(Task& task, const kernels::WindowResult& result) {
  const Point position = result.status == WindowStatus::failed ? task.shape->positions[result.last_decision]
                                                               : window_of(task).core_begin;
  trouble_ = instance_->layout.wrapped(task.box.origin + position);
  task.attempts = kernels::round_up(task.attempts + result.attempts, 2U);
  ++task.rung;
  if (is_one_window()) {
    if (task.attempts >= static_cast<u32>(style_.whole_attempts)) state_ = State::failed;
    return;
  }
  // A clash shows before any decision, at a small part of an attempt's cost.
  wasted_cells_ += result.status == WindowStatus::failed ? i64{task.shape->cells} * result.attempts
                                                         : task.shape->cells / 8;
  // Blocks are worth little waste, as one wavefront has no seams to close.
  const i64 cells = instance_->layout.cells();
  const i64 allowed_waste = style_.block > 0 ? cells : 4 * (solved_cells_ + cells);
  const bool is_whole_map = task.box.extent == instance_->layout.size;
  if (is_whole_map || wasted_cells_ > allowed_waste || task.rung == std::ssize(reaches) ||
      window_box(task).extent.volume() > most_window_cells(*instance_)) {
    state_ = State::failed;
  }
}

// Most rules need no margin, so a sweep starts without. It widens while more than one in five windows finds
// that its neighbours have left it no way on.
void Sweep::adapt_margin() {
  constexpr int enough_to_judge = 16;
  if (first_tries_ < enough_to_judge) return;
  if (5 * first_clashes_ > first_tries_ && !style_.remaking) margin_ = std::min(margin_ + 2, widest_margin);
  first_tries_ = first_clashes_ = 0;
}

}  // namespace warpweave
