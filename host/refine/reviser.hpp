#pragma once

#include "host/control/problem_data.hpp"
#include "kernels/cpu/wave.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// Solves any few cells of a finished map again, against the cells around them, so the map stays valid.
/// It runs the CPU's wave, whichever back end made the map.
class Reviser {
 public:
  /// It refers to its arguments. `demands` are the map's own, and may be empty.
  Reviser(const Problem::Data& problem, const kernels::Instance& instance,
          const kernels::cpu::WaveMaker& maker, Map& map, std::span<const kernels::u8> demands,
          const kernels::StopSignal& stop);

  /// Turns to `centre` and the cells within `radius` steps of it. Excluded cells are left out.
  void select(std::span<const kernels::u32> centre, int radius);

  /// The selected cells, nearest first, and then their *rim*: the cells that touch them.
  std::span<const kernels::u32> cells_and_rim() const { return cells_; }
  kernels::u32 selected() const { return static_cast<kernels::u32>(before_.size()); }
  /// A cell's place in `cells_and_rim`, or `absent`.
  kernels::u32 place_of(kernels::u32 cell) const { return places_[cell]; }
  /// How many steps the cell at a place is from the centre.
  int steps_to(kernels::u32 place) const { return steps_[place]; }
  /// The tile that a selected cell had when it was selected.
  Tile before(kernels::u32 place) const { return before_[place]; }

  /// For the next attempt, narrows a selected cell to a set, which must last until then.
  void wish(kernels::u32 place, const kernels::u64* allowed) { wishes_.emplace_back(place, allowed); }
  /// Tries once to fill the selected cells. If that works, it writes them to the map.
  bool attempt();
  /// Puts back the tiles of before.
  void undo();

  static constexpr kernels::u32 absent = ~kernels::u32{0};

 private:
  void make_shape();

  Adjacency adjacency_;
  const kernels::Instance& instance_;
  Map& map_;
  std::span<const kernels::u8> demands_;
  const kernels::StopSignal& stop_;
  std::unique_ptr<kernels::cpu::Wave> wave_;
  kernels::u32 attempts_ = 0;

  std::vector<kernels::u32> cells_;
  std::vector<int> steps_;
  std::vector<kernels::u32> places_;
  std::vector<Tile> before_;
  std::vector<Tile> after_;
  std::vector<std::pair<kernels::u32, const kernels::u64*>> wishes_;
  kernels::Shape shape_;
};

}  // namespace warpweave
