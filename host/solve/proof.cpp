#include "host/solve/proof.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "kernels/common/keys.hpp"

namespace warpweave {
namespace {

using kernels::i64;
using kernels::Point;
using kernels::u32;
using kernels::u64;

/// Depth-first search with arc consistency. The only backtracking in the solver: it makes proofs, never maps.
class Search {
 public:
  Search(const kernels::Instance& instance, const kernels::Shape& shape, i64 budget)
      : instance_(instance),
        shape_(shape),
        words_(instance.words),
        budget_(budget),
        allowed_(words_),
        queued_(shape.cells) {
    for (const Point& position : shape.positions) {
      domains_.insert(domains_.end(), instance.start_at(position), instance.start_at(position) + words_);
    }
  }

  /// False if there is a solution, or if the budget ran out first.
  bool refutes() {
    std::vector<Choice> choices;
    u32 cell = 0;
    for (bool consistent = true; budget_ > 0; consistent = propagate()) {
      if (consistent) {
        while (cell < static_cast<u32>(shape_.cells) && tile_count(cell) == 1) ++cell;
        if (cell == static_cast<u32>(shape_.cells)) return false;
        choices.push_back({cell, first_tile(cell), trail_.size()});
        keep(choices.back(), true);
      } else {
        if (choices.empty()) return true;
        const Choice choice = choices.back();
        choices.pop_back();
        for (; trail_.size() > choice.trail_size; trail_.pop_back())
          domains_[trail_.back().word] = trail_.back().value;
        keep(choice, false);
        cell = choice.cell;
      }
    }
    return false;
  }

 private:
  struct Choice {
    u32 cell;
    u32 tile;
    size_t trail_size;
  };
  struct Change {
    size_t word;
    u64 value;
  };

  u64* domain(u32 cell) { return &domains_[static_cast<size_t>(cell) * words_]; }

  int tile_count(u32 cell) {
    budget_ -= words_;
    return kernels::tile_count(domain(cell), words_);
  }

  u32 first_tile(u32 cell) {
    int word = 0;
    while (domain(cell)[word] == 0) ++word;
    return word * 64 + std::countr_zero(domain(cell)[word]);
  }

  /// Keeps the chosen tile alone, or all but it.
  void keep(const Choice& choice, bool chosen) {
    std::fill(allowed_.begin(), allowed_.end(), chosen ? 0 : ~u64{0});
    allowed_[choice.tile / 64] ^= u64{1} << (choice.tile % 64);
    narrow(choice.cell);
  }

  /// Narrows a cell to `allowed_`. Returns false if that empties it.
  bool narrow(u32 cell) {
    u64 left = 0;
    for (int i = 0; i < words_; ++i) {
      u64& word = domain(cell)[i];
      if ((word & ~allowed_[i]) != 0) {
        trail_.push_back({static_cast<size_t>(&word - domains_.data()), word});
        budget_ -= cost_of_a_change;
        word &= allowed_[i];
        if (!queued_[cell]) queue_.push_back(cell);
        queued_[cell] = true;
      }
      left |= word;
    }
    return left != 0;
  }

  bool propagate() {
    bool consistent = true;
    for (; !queue_.empty(); queue_.pop_front()) {
      const u32 cell = queue_.front();
      queued_[cell] = false;
      for (int slot = 0; consistent && budget_ > 0 && slot < shape_.slots; ++slot) {
        const u32 arc = shape_.arcs[cell * shape_.slots + slot];
        if (kernels::arc_cell(arc) == static_cast<u32>(shape_.cells)) continue;
        std::fill(allowed_.begin(), allowed_.end(), 0);
        kernels::for_each_tile(domain(cell), words_, [&](int tile) {
          const u64* row = instance_.row(tile, static_cast<int>(shape_.label(arc, slot)));
          for (int word = 0; word < words_; ++word) allowed_[word] |= row[word];
          budget_ -= words_ + 2;
        });
        consistent = narrow(kernels::arc_cell(arc));
      }
    }
    return consistent;
  }

  static constexpr int cost_of_a_change = 8;

  const kernels::Instance& instance_;
  const kernels::Shape& shape_;
  int words_;
  i64 budget_;
  std::vector<u64> domains_;
  std::vector<u64> allowed_;
  std::vector<Change> trail_;
  std::deque<u32> queue_;
  std::vector<bool> queued_;
};

/// Corners of growing size catch rules that cannot cover much ground. Strips along an axis that wraps catch
/// rules whose period does not divide the map. The last is the whole map.
std::vector<Point> parts_to_search(const kernels::Layout& layout) {
  std::vector<Point> parts;
  const auto add = [&](const Point& part) {
    if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
  };
  for (const int side : {1, 2, 3, 4, 6, 8}) {
    const Point corner{std::min(side, layout.size.x), std::min(side, layout.size.y),
                       std::min(side, layout.size.z)};
    add(corner);
    for (int axis = 0; axis < kernels::axes; ++axis) {
      Point strip = corner;
      strip[axis] = layout.size[axis];
      if (layout.wraps[axis] && side <= 3) add(strip);
    }
  }
  add(layout.size);
  return parts;
}

std::string size_name(const Point& size) {
  return size.z > 1 ? fmt::format("{} x {} x {}", size.x, size.y, size.z)
                    : fmt::format("{} x {}", size.x, size.y);
}

std::string reason_for(const kernels::Layout& layout, const Point& part) {
  if (part == layout.size)
    return fmt::format("every way to fill the {} cells breaks a rule", size_name(part));
  for (int axis = 0; axis < kernels::axes; ++axis) {
    if (layout.wraps[axis] && part[axis] == layout.size[axis]) {
      return fmt::format(
          "the rules cannot wrap around at a {} of {}: every way to fill a strip of {} cells breaks one",
          std::array{"width", "height", "depth"}[axis], part[axis], size_name(part));
    }
  }
  return fmt::format("every way to fill even the first {} cells breaks a rule", size_name(part));
}

}  // namespace

std::string prove_impossible(const kernels::Instance& instance) {
  // In word operations: about a hundredth of a second.
  constexpr i64 budget_of_a_part = 8'000'000;
  if (instance.graph != nullptr) {
    const bool refuted = Search(instance, *instance.graph, 8 * budget_of_a_part).refutes();
    return refuted ? "every way to fill the graph's cells breaks a rule" : "";
  }
  for (const Point& part : parts_to_search(instance.layout)) {
    if (part.volume() > kernels::max_window_cells || part.volume() * instance.words > budget_of_a_part)
      continue;
    const kernels::Shape shape = kernels::make_shape(instance.layout, {}, part, 0);
    if (Search(instance, shape, budget_of_a_part).refutes()) return reason_for(instance.layout, part);
  }
  return "";
}

}  // namespace warpweave
