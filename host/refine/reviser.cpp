#include "host/refine/reviser.hpp"

#include "host/control/draws.hpp"

namespace warpweave {

using kernels::u32;

Reviser::Reviser(const Problem::Data& problem, const kernels::Instance& instance,
                 const kernels::cpu::WaveMaker& maker, Map& map, std::span<const kernels::u8> demands,
                 const kernels::StopSignal& stop)
    : adjacency_(problem.adjacency()),
      instance_(instance),
      map_(map),
      demands_(demands),
      stop_(stop),
      wave_(maker.make_wave()),
      places_(map.tiles.size(), absent) {
  shape_.labelled = instance.graph != nullptr;
  shape_.slots = shape_.labelled ? instance.graph->slots : instance.labels;
  for (int axis = 0; axis < kernels::axes; ++axis)
    shape_.period[axis] = instance.layout.wraps[axis] * instance.layout.size[axis];
}

void Reviser::select(std::span<const u32> centre, int radius) {
  for (const u32 cell : cells_) places_[cell] = absent;
  cells_.clear();
  steps_.clear();
  before_.clear();
  const auto reach = [&](u32 cell, int steps) {
    if (places_[cell] != absent || map_.tiles[cell] == no_tile) return;
    places_[cell] = static_cast<u32>(cells_.size());
    cells_.push_back(cell);
    steps_.push_back(steps);
  };
  for (const u32 cell : centre) reach(cell, 0);
  constexpr size_t most_cells = 1 << 14;
  for (size_t next = 0; next < std::min(cells_.size(), most_cells) && steps_[next] <= radius; ++next) {
    before_.push_back(map_.tiles[cells_[next]]);
    adjacency_.for_each(cells_[next],
                        [&](u32 neighbour, int /*direction*/) { reach(neighbour, steps_[next] + 1); });
  }
  make_shape();
}

/// The cells stand in one column, and their positions are those in the map.
void Reviser::make_shape() {
  const u32 count = selected();
  shape_.cells = static_cast<int>(count);
  shape_.extent = {1, shape_.cells, 1};
  shape_.arcs.assign(static_cast<size_t>(count) * shape_.slots, count);
  shape_.positions.clear();
  shape_.landmarks.clear();
  shape_.border.clear();
  for (u32 place = 0; place < count; ++place) {
    shape_.positions.push_back(adjacency_.point_of(cells_[place]));
    if (shape_.labelled) shape_.landmarks.push_back(instance_.graph->landmarks[cells_[place]]);
    u32* arcs = &shape_.arcs[static_cast<size_t>(place) * shape_.slots];
    adjacency_.for_each(cells_[place], [&](u32 neighbour, int direction) {
      if (places_[neighbour] >= count) {
        shape_.border.push_back({place, direction, adjacency_.point_of(neighbour)});
      } else if (shape_.labelled) {
        *arcs++ = places_[neighbour] | direction << kernels::arc_label_shift;
      } else {
        arcs[direction] = places_[neighbour];
      }
    });
  }
}

bool Reviser::attempt() {
  if (selected() == 0) return false;
  const kernels::Window window{.seed = map_.seed,
                               .shape = &shape_,
                               .sweep = static_cast<u32>(Draws::Purpose::revising),
                               .number = attempts_++,
                               .repairs = 1 + selected() / 64,
                               .hole_limit = 7};
  const std::atomic<u32> no_rival = 0;
  // To the wave, an excluded cell is one that is not solved yet.
  static_assert(no_tile == kernels::unsolved);
  wave_->open(window, map_.tiles.data(), stop_, no_rival);
  if (!demands_.empty()) wave_->restrict(window, demands_.data());
  for (const auto& [place, allowed] : wishes_) wave_->restrict(place, allowed);
  wishes_.clear();
  ++map_.attempts;
  if (kernels::run_attempt(*wave_, window, instance_.measure, 0).status != kernels::WindowStatus::solved)
    return false;
  wave_->copy_tiles(after_);
  for (u32 place = 0; place < selected(); ++place) map_.tiles[cells_[place]] = after_[place];
  return true;
}

void Reviser::undo() {
  for (u32 place = 0; place < selected(); ++place) map_.tiles[cells_[place]] = before_[place];
}

}  // namespace warpweave
