#include "kernels/cpu/wave.hpp"

#include <algorithm>

namespace warpweave::kernels::cpu {

void Wave::open(const Window& window, const u16* map, const StopSignal& stop,
                const std::atomic<u32>& winner) {
  const Layout& layout = instance_.layout;
  shape_ = window.shape;
  stop_ = &stop;
  winner_ = &winner;
  const int cells = shape_->cells;

  const size_t padded = round_up(cells, key_padding);
  key_storage_.resize(std::max(key_storage_.size(), padded + 1));
  keys_ = key_storage_.data();
  std::fill(keys_ + cells, keys_ + padded + 1, settled_mark);  // The spare cell has a key too.
  resize(cells);

  const auto gather = [&](auto& ids, const auto& id_of, const Strides& strides) {
    if (strides.uniform()) return;
    ids.resize(cells);
    for (int cell = 0; cell < cells; ++cell) {
      ids[cell] = id_of[strides(layout.wrapped(window.origin + shape_->positions[cell]))];
    }
  };
  gather(start_ids_, instance_.start_of, instance_.start_strides);
  gather(weight_ids_, instance_.weights_of, instance_.weight_strides);

  neighbours_.clear();
  for (const BorderArc& arc : shape_->border) {
    const Point target = layout.wrapped(window.origin + arc.target);
    if (!layout.holds(target)) continue;
    const u16 tile = map[layout.index(target)];
    if (tile != unsolved) neighbours_.push_back({arc.cell, instance_.row(tile, arc.direction ^ 1)});
  }
}

void Wave::restrict(const Window& window, const u8* demands) {
  const Layout& layout = instance_.layout;
  for (int cell = 0; cell < shape_->cells; ++cell) {
    const u8 demand = demands[layout.index(layout.wrapped(window.origin + shape_->positions[cell]))];
    if (demand != 0) restrict(cell, instance_.demand_set(demand));
  }
}

u32 Wave::choose_through_groups(u32 cell, u32 random) {
  chosen_from_.resize(instance_.words);
  copy_domain(cell, chosen_from_.data());
  const auto nodes = static_cast<u32>(instance_.choice_nodes.size());
  const size_t table = weight_ids_.empty() ? 0 : weight_ids_[cell];
  return choose_by_descent(chosen_from_.data(), instance_.choice_nodes.data(), nodes, instance_.tiles,
                           &instance_.weights[table_of(cell)], &instance_.node_weights[table * nodes],
                           random);
}

void Wave::begin(const RandomStream& random, Measure measure, const TieOrder& order) {
  random_ = random;
  measure_ = measure;
  order_ = order;
  any_settled_ = false;
}

bool Wave::start_stretch(u32 step) {
  for (u32 i = 0; i < std::size(draws_); ++i) draws_[i] = random_.block(step / 4 + i);
  return winner_->load(std::memory_order_relaxed) >= random_.attempt && !stop_->raised();
}

void Wave::forget(const Hole& hole) {
  const Point* places = shape_->places().data();
  const Point period = shape_->period;
  const int row_length = shape_->labelled ? 1 : shape_->extent.x;
  for (int row = 0; row < shape_->cells; row += row_length) {
    // Most rows pass the hole by. Unsettled keys need no mark: `rebuild` works them out again.
    if (row_length > 1 &&
        distance(hole.centre, {hole.centre.x, places[row].y, places[row].z}, period) > hole.radius)
      continue;
    for (int cell = row; cell < row + row_length; ++cell) {
      if (!hole.spares(keys_[cell], places[cell], period)) keys_[cell] = stale_key;
    }
  }
  any_settled_ = true;
}

u32 Wave::end_of_run(u32 begin) const {
  const auto cells = static_cast<u32>(shape_->cells);
  if (start_ids_.empty() && weight_ids_.empty()) return cells;
  u32 end = begin + 1;
  while (end < cells && start_id(end) == start_id(begin) && table_of(end) == table_of(begin)) ++end;
  return end;
}

void Wave::copy_tiles(std::vector<u16>& tiles) const {
  tiles.resize(shape_->cells);
  std::transform(keys_, keys_ + shape_->cells, tiles.begin(), [](u32 key) { return tile_of_key(key); });
}

}  // namespace warpweave::kernels::cpu
